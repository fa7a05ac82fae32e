package dev.graft.internal.persistence.descriptor;

import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.Applications;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.spi.ProblemException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Fills in {@code ${name}} and {@code ${name:default}} from system properties, or else from the environment. WildFly's
 * {@code ${env.NAME}} and Payara's {@code ${ENV=NAME}} name a variable of the environment.
 */
public final class Placeholders {
    private static final Pattern START = Pattern.compile("\\$\\{((env\\.|ENV=)?([\\w.-]{1,200}))([:}])");
    private static final int LONGEST_DEFAULT = 2000;

    private Placeholders() {}

    /** {@code where} names the text in messages. A default may hold placeholders, and a value is taken as it is. In a
     * dry run, a text that cannot be filled in is empty. */
    public static String fill(String text, String where) {
        StringBuilder filled = new StringBuilder();
        Matcher found = START.matcher(text);
        int from = 0;
        while (found.find(from)) {
            boolean hasDefault = found.group(4).equals(":");
            int end = hasDefault ? endOfDefault(text, found.end()) : found.end() - 1;
            if (end < 0) {
                filled.append(text, from, found.end());
                from = found.end();
                continue;
            }
            String value = valueOf(found.group(1), found.group(3));
            if (value == null && !hasDefault) {
                DryRun dryRun = Applications.ofThread(DryRun.class);
                if (dryRun != null) {
                    dryRun.leaveToStart("the value of ${" + found.group(1) + "}");
                    return "";
                }
                throw new ProblemException(
                        where,
                        "There is no " + (found.group(2) == null ? "system property and no " : "")
                                + "environment variable " + found.group(3) + ".",
                        "Set one, or give a default as in ${" + found.group(1) + ":value}.");
            }
            filled.append(text, from, found.start())
                    .append(value != null ? value : fill(text.substring(found.end(), end), where));
            from = end + 1;
        }
        return filled.append(text, from, text.length()).toString();
    }

    private static @Nullable String valueOf(String name, String variable) {
        String own = ContainerLoader.propertiesOf(Thread.currentThread().getContextClassLoader())
                .get(name);
        String value = own != null ? own : System.getProperty(name, System.getenv(name));
        return value != null ? value : System.getenv(variable);
    }

    /** The index of the brace that closes a placeholder, or -1. */
    private static int endOfDefault(String text, int start) {
        int open = 1;
        for (int i = start; i < text.length() && i <= start + LONGEST_DEFAULT; i++) {
            if (text.startsWith("${", i)) {
                open++;
            } else if (text.charAt(i) == '}' && --open == 0) {
                return i;
            }
        }
        return -1;
    }
}
