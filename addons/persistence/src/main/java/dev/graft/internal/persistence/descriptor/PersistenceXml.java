package dev.graft.internal.persistence.descriptor;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads a persistence.xml of any version. The order of its elements and their namespace do not matter. */
final class PersistenceXml {
    static final String PATH = "META-INF/persistence.xml";

    private static final String ANY = "(?s).*";

    /** The child elements of a unit, and the texts that each takes. */
    private static final Map<String, String> ELEMENTS = Map.ofEntries(
            Map.entry("description", ANY),
            Map.entry("provider", ANY),
            Map.entry("qualifier", ANY),
            Map.entry("scope", ANY),
            Map.entry("jta-data-source", ANY),
            Map.entry("non-jta-data-source", ANY),
            Map.entry("mapping-file", ANY),
            Map.entry("jar-file", ANY),
            Map.entry("class", ANY),
            Map.entry("exclude-unlisted-classes", "true|false|1|0"),
            Map.entry("shared-cache-mode", "ALL|NONE|ENABLE_SELECTIVE|DISABLE_SELECTIVE|UNSPECIFIED"),
            Map.entry("validation-mode", "AUTO|CALLBACK|NONE"),
            Map.entry("properties", ANY));

    private PersistenceXml() {}

    /** {@code file} names it in messages. A fault inside a unit is kept with that unit, which may go unused. */
    static List<UnitDescription> read(InputStream in, String file) throws IOException {
        XmlElement root = XmlReader.read(in, file);
        if (root == null) {
            return List.of();
        }
        root.requireOneOf(Set.of("persistence"));
        List<UnitDescription> units = new ArrayList<>();
        Problems.collect(
                children(root, Set.of("persistence-unit")),
                unit -> units.add(unit(unit, Objects.toString(root.attribute("version"), "3.2"))));
        return units;
    }

    private static UnitDescription unit(XmlElement unit, String version) {
        String name = unit.requiredAttribute("name");
        String where = "the persistence unit " + Text.quoted(name) + " in " + unit.location();
        try {
            return unit(unit, name, where, version);
        } catch (ProblemException e) {
            List<String> qualifiers = unit.children().stream()
                    .filter(child -> child.name().equals("qualifier"))
                    .map(XmlElement::text)
                    .toList();
            return new UnitDescription(name, where, true, version, Map.of("qualifier", qualifiers), Map.of(), e.list());
        }
    }

    private static UnitDescription unit(XmlElement unit, String name, String where, String version) {
        String type = Objects.toString(unit.attribute("transaction-type"), "");
        requireText(unit.location(), "transaction-type", type, "JTA|RESOURCE_LOCAL");
        Map<String, List<String>> elements = new HashMap<>();
        Map<String, String> properties = new LinkedHashMap<>();
        for (XmlElement child : children(unit, ELEMENTS.keySet())) {
            if (child.name().equals("properties")) {
                for (XmlElement property : children(child, Set.of("property"))) {
                    properties.put(
                            property.requiredAttribute("name"),
                            Placeholders.fill(valueOf(property), property.location()));
                }
            } else if (!child.name().equals("description")) {
                String text = Placeholders.fill(child.text(), child.location());
                if (child.name().equals("provider")) {
                    elements.put(UnitDescription.PLACE_OF_PROVIDER, List.of(child.location()));
                }
                requireText(
                        child.location(), "<" + child.name() + ">", text, requireNonNull(ELEMENTS.get(child.name())));
                elements.computeIfAbsent(child.name(), key -> new ArrayList<>()).add(text);
            }
        }
        boolean jta = !properties
                .getOrDefault("jakarta.persistence.transactionType", type)
                .equalsIgnoreCase("RESOURCE_LOCAL");
        return new UnitDescription(name, where, jta, version, elements, properties, List.of());
    }

    private static String valueOf(XmlElement property) {
        String value = property.attribute("value");
        return value != null ? value : property.requiredAttribute("value");
    }

    /** Leaves out the elements of other vendors, which have a namespace of their own. */
    private static List<XmlElement> children(XmlElement parent, Set<String> known) {
        List<XmlElement> children = parent.children().stream()
                .filter(child -> child.namespace().isEmpty()
                        || child.namespace().equals(parent.namespace())
                        || child.namespace().contains("/xml/ns/persistence"))
                .toList();
        children.forEach(child -> child.requireOneOf(known));
        return children;
    }

    private static void requireText(String location, String what, String text, String choices) {
        if (!text.isEmpty() && !text.matches("(?i)" + choices)) {
            throw new ProblemException(
                    location,
                    Text.quoted(text) + " is not a value of " + what + ".",
                    "Use one of " + choices.replace("|", ", ") + ".");
        }
    }
}
