package dev.graft.internal.persistence.datasource;

import dev.graft.internal.problem.Problems;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fills in {@code ${name}} and {@code ${name:default}} from system properties, or else from the environment. */
public final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.-]{1,200})(?::([^}]{0,2000}))?}");

    private Placeholders() {}

    /** {@code where} names the text in messages. A value that is filled in is taken as it is. */
    public static String fill(String text, String where) {
        return PLACEHOLDER.matcher(text).replaceAll(found -> {
            String name = found.group(1);
            return Matcher.quoteReplacement(Stream.of(System.getProperty(name), System.getenv(name), found.group(2))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow(() -> new Problems(
                            where,
                            "There is no system property and no environment variable " + name + ".",
                            "Set one, or give a default as in ${" + name + ":value}.")));
        });
    }
}
