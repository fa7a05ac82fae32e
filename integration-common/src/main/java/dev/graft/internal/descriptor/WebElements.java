package dev.graft.internal.descriptor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads elements of web.xml and its fragments that the servers pass over, such as {@code <data-source>}. */
public final class WebElements {
    private static final String FRAGMENT = "META-INF/web-fragment.xml";

    private final Set<String> names;
    private final Pattern startTag;

    /** For the children of the root that have one of these names. */
    public WebElements(Set<String> names) {
        this.names = names;
        this.startTag = Pattern.compile("<(?:\\w{1,50}:)?(?:" + String.join("|", names) + ")[\\s>/]");
    }

    public List<XmlElement> ofWebXml(WebDescriptors descriptors) throws IOException {
        try (InputStream in = descriptors.openWebXml()) {
            return in == null ? List.of() : read(in, "WEB-INF/web.xml");
        }
    }

    /** Those of the jars in WEB-INF/lib, but for jars that an {@code <absolute-ordering>} leaves out. */
    public List<XmlElement> ofFragments(WebDescriptors descriptors, ClassLoader loader) throws IOException {
        List<XmlElement> all = new ArrayList<>();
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

    public List<XmlElement> read(InputStream in, String file) throws IOException {
        byte[] bytes = in.readAllBytes();
        // A file without one is the server's alone, whose parser takes entities and any size. The zeros are UTF-16's.
        if (!startTag.matcher(new String(bytes, ISO_8859_1).replace("\0", "")).find()) {
            return List.of();
        }
        XmlElement root = XmlReader.read(new ByteArrayInputStream(bytes), file);
        return root == null
                ? List.of()
                : root.children().stream()
                        .filter(each -> names.contains(each.name()))
                        .toList();
    }
}
