package dev.graft.internal.ejb.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What web.xml says about session beans. */
public final class WebXml {
    private static final Pattern CONCERNS_US =
            Pattern.compile("<(?:\\w{1,50}:)?(module-name|ejb-ref|ejb-local-ref)[\\s>]");
    private static final Pattern ROLE = Pattern.compile("role-(?:name|link)\\s*>([^<]+)</");

    private final String text;
    private final @Nullable XmlElement root;

    public WebXml(WebDescriptors descriptors) throws IOException {
        try (InputStream in = descriptors.openWebXml()) {
            byte[] bytes = in == null ? new byte[0] : in.readAllBytes();
            // Any other file is the server's alone, whose parser takes entities and any size. The zeros are UTF-16's.
            text = new String(bytes, UTF_8).replace("\0", "");
            root = CONCERNS_US.matcher(text).find()
                    ? XmlReader.read(new ByteArrayInputStream(bytes), "WEB-INF/web.xml")
                    : null;
        }
    }

    public List<XmlElement> all(String name) {
        return root == null ? List.of() : root.children(name);
    }

    /** Every role that it names anywhere. */
    public List<String> roles() {
        return ROLE.matcher(text).results().map(found -> found.group(1).strip()).toList();
    }
}
