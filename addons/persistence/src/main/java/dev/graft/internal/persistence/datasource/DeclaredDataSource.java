package dev.graft.internal.persistence.datasource;

import dev.graft.internal.naming.Namespace;
import dev.graft.internal.persistence.descriptor.Placeholders;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A {@code @DataSourceDefinition} or a {@code <data-source>}. Its placeholders are filled in only when a value is used,
 * since one that is overridden need not be set.
 *
 * @param place the class or the file that has it
 * @param values those that it gives, by the names of their elements. They may hold a password.
 * @param properties those for the driver
 */
record DeclaredDataSource(String place, Map<String, String> values, Map<String, String> properties) {
    private static final List<String> PARTS = List.of("server-name", "port-number", "database-name");
    /** The driver's properties that stand for an element. */
    private static final Map<String, String> ELEMENTS = Map.of(
            "url", "url",
            "URL", "url",
            "serverName", "server-name",
            "portNumber", "port-number",
            "databaseName", "database-name",
            "user", "user",
            "password", "password");

    String name() {
        return Namespace.absolute(text("name").strip());
    }

    boolean isSameAs(DeclaredDataSource other) {
        return values.equals(other.values) && properties.equals(other.properties);
    }

    /** This one, with the other's values where it gives none. An address is never put together from two kinds. */
    DeclaredDataSource over(DeclaredDataSource other) {
        Map<String, String> merged = new LinkedHashMap<>(other.values);
        Map<String, String> mergedProperties = new LinkedHashMap<>(other.properties);
        Set<String> given = given();
        boolean hasUrl = given.contains("url");
        boolean hasParts = PARTS.stream().anyMatch(given::contains);
        boolean whole = hasUrl || (given.contains("server-name") && given.contains("database-name"));
        boolean otherHasUrl = other.given().contains("url");
        if (!whole && hasParts && otherHasUrl) {
            throw new ProblemException(
                    toString(),
                    "It gives only a part of an address, and " + other + " has a URL.",
                    "Give a <url>, or both <server-name> and <database-name>.");
        }
        if (hasUrl || (whole && otherHasUrl)) {
            given.add("url");
            given.addAll(PARTS);
        }
        merged.keySet().removeAll(given);
        mergedProperties.keySet().removeIf(name -> given.contains(ELEMENTS.get(name)));
        merged.putAll(values);
        mergedProperties.putAll(properties);
        return new DeclaredDataSource(place, merged, mergedProperties);
    }

    /** The elements for which it has a value, in either form. */
    private Set<String> given() {
        Set<String> given = new HashSet<>(values.keySet());
        properties.keySet().stream()
                .filter(ELEMENTS::containsKey)
                .map(ELEMENTS::get)
                .forEach(given::add);
        return given;
    }

    Database database() {
        Map<String, String> all = new LinkedHashMap<>();
        properties.forEach((name, value) -> all.put(name, Placeholders.fill(value, toString())));
        String url = text("url").strip();
        if (url.isEmpty() && !text("database-name").isEmpty()) {
            all.putIfAbsent("serverName", "localhost");
        }
        putUnlessEmpty(all, "serverName", "server-name");
        putUnlessEmpty(all, "portNumber", "port-number");
        putUnlessEmpty(all, "databaseName", "database-name");
        putUnlessEmpty(all, "user", "user");
        putUnlessEmpty(all, "password", "password");
        return Database.of(text("class-name").strip(), url, all);
    }

    private void putUnlessEmpty(Map<String, String> all, String property, String element) {
        String value = text(element);
        if (!value.isEmpty()) {
            all.put(property, value);
        }
    }

    PoolSize size(int defaultMax) {
        int min = number("min-pool-size", PoolSize.upTo(defaultMax).min());
        int max = number("max-pool-size", Math.max(min, defaultMax));
        if (max < Math.max(1, min)) {
            throw new ProblemException(
                    toString(), "Its maxPoolSize is " + max + ".", "Make it at least " + Math.max(1, min) + ".");
        }
        return new PoolSize(
                Math.min(max, Math.max(min, number("initial-pool-size", min))),
                min,
                max,
                number("max-idle-time", PoolSize.IDLE_SECONDS));
    }

    /** A negative number stands for none. */
    int number(String element, int otherwise) {
        String text = text(element).strip();
        try {
            int number = text.isEmpty() ? -1 : Integer.parseInt(text);
            return number < 0 ? otherwise : number;
        } catch (NumberFormatException e) {
            throw notAValue(element, "Give a whole number.");
        }
    }

    int isolation() {
        String text = text("isolation-level").strip();
        // The annotation also takes the levels that only one driver has.
        int level = text.matches("-?[0-9]+") ? number("isolation-level", Isolation.UNSET) : Isolation.of(text);
        if (level == Isolation.UNSET && !text.matches("(-[0-9]+)?")) {
            throw notAValue("isolation-level", "Give a level such as TRANSACTION_READ_COMMITTED.");
        }
        return level;
    }

    boolean isTransactional() {
        String text = text("transactional").strip();
        if (!text.matches("(?i)|true|false|1|0")) {
            throw notAValue("transactional", "Give true or false.");
        }
        return !text.matches("(?i)false|0");
    }

    private ProblemException notAValue(String element, String remedy) {
        return new ProblemException(
                toString(), Text.quoted(text(element)) + " is not a value of <" + element + ">.", remedy);
    }

    private String text(String element) {
        return Placeholders.fill(values.getOrDefault(element, ""), toString());
    }

    @Override
    public String toString() {
        return "the data source " + Text.plain(values.getOrDefault("name", "")) + " " + place;
    }
}
