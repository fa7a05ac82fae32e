package dev.graft.internal.xml;

import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An element of a descriptor.
 *
 * @param namespace its namespace, or the empty string
 * @param name its local name
 * @param attributes those without a namespace, stripped of white space
 * @param exactText its own text
 * @param children its child elements
 * @param location the file and the line, for messages
 */
public record XmlElement(
        String namespace,
        String name,
        Map<String, String> attributes,
        String exactText,
        List<XmlElement> children,
        String location) {
    /** Its own text, stripped of white space. */
    public String text() {
        return exactText.strip();
    }

    public @Nullable String attribute(String attribute) {
        return attributes.get(attribute);
    }

    public List<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The first child of a name, or null. */
    public @Nullable XmlElement child(String childName) {
        return children(childName).stream().findFirst().orElse(null);
    }

    /** The text of the first child of a name, or the empty string. */
    public String textOf(String childName) {
        XmlElement child = child(childName);
        return child == null ? "" : child.text();
    }

    public String requiredText(String childName) {
        String found = textOf(childName);
        if (found.isEmpty()) {
            throw new ProblemException(location, "<" + name + "> has no <" + childName + ">.", "Add one.");
        }
        return found;
    }

    /** Fails unless the element has one of these names. */
    public void requireOneOf(Set<String> known) {
        if (!known.contains(name)) {
            String nearest =
                    Collections.min(new TreeSet<>(known), Comparator.comparing(each -> Text.distance(each, name)));
            throw new ProblemException(
                    location,
                    "<" + name + "> does not belong here.",
                    "Remove it, or correct its name. The nearest is <" + nearest + ">.");
        }
    }

    public String requiredAttribute(String attribute) {
        String value = attributes.get(attribute);
        if (value == null || value.isEmpty()) {
            throw new ProblemException(location, "<" + name + "> has no " + attribute + ".", "Add that attribute.");
        }
        return value;
    }
}
