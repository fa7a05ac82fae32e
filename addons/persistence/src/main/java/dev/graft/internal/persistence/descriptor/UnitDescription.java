package dev.graft.internal.persistence.descriptor;

import dev.graft.spi.Problem;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@code <persistence-unit>} as its file has it.
 *
 * @param name its name
 * @param where its name, file and line, for messages
 * @param jta false for a resource-local unit
 * @param version that of the schema
 * @param elements the texts of its child elements, by their name
 * @param properties its properties, with the placeholders filled in. They may hold a password.
 * @param faults what is wrong in its element. If there are any, only its name and its qualifiers are known.
 */
public record UnitDescription(
        String name,
        String where,
        boolean jta,
        String version,
        Map<String, List<String>> elements,
        Map<String, String> properties,
        List<Problem> faults) {
    /** Among the elements, it has the line of the {@code <provider>}. */
    static final String PLACE_OF_PROVIDER = "the place of the provider";

    /** What names its provider, in words. */
    public String placeOfProvider() {
        return properties.containsKey("jakarta.persistence.provider")
                ? "its property jakarta.persistence.provider"
                : "the <provider> in " + String.join("", all(PLACE_OF_PROVIDER));
    }

    List<String> all(String element) {
        return elements.getOrDefault(element, List.of()).stream()
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The text of an element, or of the standard property that overrides it. Empty if there is neither. */
    public String one(String element, String property) {
        return properties
                .getOrDefault(
                        "jakarta.persistence." + property,
                        all(element).stream().findFirst().orElse(""))
                .strip();
    }

    /** With those of a test's or a program's properties that are meant for JPA. A URL among them replaces the unit's data source. */
    public UnitDescription overriddenBy(Map<String, String> given) {
        Map<String, String> all = new LinkedHashMap<>(properties);
        Map<String, List<String>> rest = new HashMap<>(elements);
        if (given.containsKey("jakarta.persistence.jdbc.url")) {
            rest.keySet().removeIf(element -> element.endsWith("jta-data-source"));
            all.keySet().removeIf(key -> key.matches("jakarta\\.persistence\\.(jdbc\\..*|(non)?[jJ]taDataSource)"));
        }
        given.forEach((key, value) -> {
            if (key.matches("(jakarta\\.persistence|hibernate|eclipselink)\\..*")) {
                all.put(key, value);
            }
        });
        return new UnitDescription(name, where, jta, version, rest, all, faults);
    }

    /** The class name of the scope of its entity manager, or the empty string. */
    public String scope() {
        return one("scope", "scope");
    }

    public List<String> qualifiers() {
        String overridden = properties.get("jakarta.persistence.qualifiers");
        return overridden == null || overridden.isBlank()
                ? all("qualifier")
                : List.of(overridden.strip().split("[,\\s]+", -1));
    }

    boolean excludesUnlistedClasses() {
        return elements.getOrDefault("exclude-unlisted-classes", List.of()).stream()
                .anyMatch(text -> text.matches("(?i)|true|1"));
    }

    @Override
    public String toString() {
        return where;
    }
}
