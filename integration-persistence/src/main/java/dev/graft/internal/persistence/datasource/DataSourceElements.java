package dev.graft.internal.persistence.datasource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.WebDescriptors;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the {@code <data-source>} elements of web.xml and its fragments, which the servers pass over. */
final class DataSourceElements {
    private static final String FRAGMENT = "META-INF/web-fragment.xml";
    private static final Pattern START_TAG = Pattern.compile("<(?:\\w{1,50}:)?data-source[\\s>/]");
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

    static List<Definition> ofWebXml(WebDescriptors descriptors) throws IOException {
        try (InputStream in = descriptors.openWebXml()) {
            return in == null ? List.of() : read(in, "WEB-INF/web.xml");
        }
    }

    /** Those of the jars in WEB-INF/lib, but for jars that an {@code <absolute-ordering>} leaves out. */
    static List<Definition> ofFragments(WebDescriptors descriptors, ClassLoader loader) throws IOException {
        List<Definition> all = new ArrayList<>();
        for (URL file : Collections.list(loader.getResources(FRAGMENT))) {
            ClassPathEntry jar = ClassPathEntry.holding(file, FRAGMENT);
            if (descriptors.includesFragmentOf(jar.name())) {
                try (Root files = Root.of(jar);
                        InputStream in = requireNonNull(files.open(FRAGMENT))) {
                    all.addAll(read(in, jar.name() + "/" + FRAGMENT));
                }
            }
        }
        return all;
    }

    static List<Definition> read(InputStream in, String file) throws IOException {
        byte[] bytes = in.readAllBytes();
        // A file without one is the server's alone, whose parser takes entities and any size. The zeros are UTF-16's.
        if (!START_TAG.matcher(new String(bytes, ISO_8859_1).replace("\0", "")).find()) {
            return List.of();
        }
        XmlElement root = XmlReader.read(new ByteArrayInputStream(bytes), file);
        List<Definition> all = new ArrayList<>();
        Problems.collect(root == null ? List.<XmlElement>of() : root.children(), element -> {
            if (element.name().equals("data-source")) {
                all.add(definition(element));
            }
        });
        return all;
    }

    private static Definition definition(XmlElement element) {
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
        return new Definition("in " + element.location(), values, properties);
    }
}
