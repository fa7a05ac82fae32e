package dev.graft.internal.persistence.datasource;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.descriptor.WebElements;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.xml.XmlElement;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the {@code <data-source>} elements of web.xml and its fragments, which the servers pass over. */
final class DataSourceElements {
    private static final WebElements ELEMENTS = new WebElements(Set.of("data-source"));
    private static final Set<String> CHILDREN = Set.of(
            "description",
            "name",
            "class-name",
            "server-name",
            "port-number",
            "database-name",
            "url",
            "user",
            "password",
            "property",
            "login-timeout",
            "transactional",
            "isolation-level",
            "initial-pool-size",
            "max-pool-size",
            "min-pool-size",
            "max-idle-time",
            "max-statements");

    private DataSourceElements() {}

    static List<DeclaredDataSource> ofWebXml(WebDescriptors descriptors) throws IOException {
        return definitions(ELEMENTS.ofWebXml(descriptors));
    }

    static List<DeclaredDataSource> ofFragments(WebDescriptors descriptors, ClassLoader loader) throws IOException {
        return definitions(ELEMENTS.ofFragments(descriptors, loader));
    }

    static List<DeclaredDataSource> read(InputStream in, String file) throws IOException {
        return definitions(ELEMENTS.read(in, file));
    }

    private static List<DeclaredDataSource> definitions(List<XmlElement> elements) {
        List<DeclaredDataSource> all = new ArrayList<>();
        Problems.collect(elements, element -> all.add(definition(element)));
        return all;
    }

    private static DeclaredDataSource definition(XmlElement element) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, String> properties = new LinkedHashMap<>();
        for (XmlElement child : element.children()) {
            child.requireOneOf(CHILDREN);
            if (child.name().equals("property")) {
                properties.put(child.requiredText("name"), child.textOf("value"));
            } else if (!child.name().equals("description")) {
                values.put(child.name(), child.text());
            }
        }
        values.put("name", element.requiredText("name"));
        return new DeclaredDataSource("in " + element.location(), values, properties);
    }
}
