package dev.graft.internal.settings;

import dev.graft.internal.text.Text;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where settings are read from, the strongest first.
 *
 * @param properties the system properties
 * @param parameters the application's own, which are the context-params of a web application
 * @param environment the environment variables
 * @param ofWebApplication whether the parameters are context-params, and not what a test or a program has given
 */
public record SettingSources(
        Map<String, String> properties,
        Map<String, String> parameters,
        Map<String, String> environment,
        boolean ofWebApplication) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\.|(?<=[a-z0-9])(?=[A-Z])");
    static final String PROPERTY = "the system property ";
    static final String PARAMETER = "the context-param ";
    static final String VARIABLE = "the environment variable ";

    public SettingSources(
            Map<String, String> properties, Map<String, String> parameters, Map<String, String> environment) {
        this(properties, parameters, environment, true);
    }

    private String parameter() {
        return ofWebApplication ? PARAMETER : "the setting ";
    }

    /** An application's parameters, between the system properties and the environment of this process. */
    public static SettingSources around(Map<String, String> parameters, boolean ofWebApplication) {
        Properties system = System.getProperties();
        Map<String, String> properties = new HashMap<>();
        // Another application may clear one meanwhile.
        system.stringPropertyNames().forEach(name -> properties.put(name, system.getProperty(name, "")));
        return new SettingSources(properties, parameters, System.getenv(), ofWebApplication);
    }

    /** Dots and humps become underscores. */
    static String variableOf(String key) {
        return BETWEEN_WORDS.matcher(key).replaceAll("_").toUpperCase(Locale.ROOT);
    }

    /**
     * What the strongest source that has the name gives, even if that is blank. {@code inherited} is what a parameter
     * of Weld Servlet gives, which counts where Graft's own name gives nothing.
     */
    @Nullable
    Value find(String key, @Nullable Value inherited) {
        Value own = properties.containsKey(key) ? in(properties, PROPERTY, key) : in(parameters, parameter(), key);
        if (inherited != null && (own == null || own.text().isEmpty())) {
            return inherited;
        }
        return own != null ? own : in(environment, VARIABLE, variableOf(key));
    }

    private static @Nullable Value in(Map<String, String> source, String kind, String name) {
        String text = source.get(name);
        return text == null ? null : new Value(text.strip(), kind + name);
    }

    /** The properties and parameters that look like settings and are none. */
    List<Unknown> unknownNames(Collection<String> keys) {
        return Stream.concat(
                        unknownIn(properties, PROPERTY, "graft.", keys),
                        unknownIn(parameters, parameter(), "graft.", keys))
                .toList();
    }

    /** The same for the environment. */
    List<Unknown> unknownVariables(Collection<String> keys) {
        return unknownIn(
                        environment,
                        VARIABLE,
                        "GRAFT_",
                        keys.stream().map(SettingSources::variableOf).toList())
                .toList();
    }

    private static Stream<Unknown> unknownIn(
            Map<String, String> source, String kind, String prefix, Collection<String> known) {
        return source.keySet().stream()
                .filter(name -> name.regionMatches(true, 0, prefix, 0, prefix.length()) && !known.contains(name))
                .sorted()
                .map(name -> new Unknown(
                        kind + Text.plain(name),
                        Collections.min(known, Comparator.comparing(each -> Text.distance(each, name)))));
    }

    /** The values stay out, since they may be secret. */
    @Override
    public String toString() {
        return "the sources of settings";
    }

    /** A name that is no setting, and the one that was most likely meant. */
    record Unknown(String where, String nearest) {}
}
