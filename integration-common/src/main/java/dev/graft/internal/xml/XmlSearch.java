package dev.graft.internal.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** For telling whether a descriptor has some name, without holding it to the rules of Graft's own parser. */
public final class XmlSearch {
    private XmlSearch() {}

    /** Closes the file, and returns its text without comments, right as far as it is ASCII. Empty for null. */
    public static String textOf(@Nullable InputStream file) throws IOException {
        try (file) {
            // The zeros are UTF-16's.
            return file == null ? "" : withoutComments(new String(file.readAllBytes(), ISO_8859_1).replace("\0", ""));
        }
    }

    private static String withoutComments(String text) {
        StringBuilder rest = new StringBuilder();
        int from = 0;
        for (int start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", from)) {
            int end = text.indexOf("-->", start);
            if (end < 0) {
                break;
            }
            rest.append(text, from, start);
            from = end + 3;
        }
        return rest.append(text, from, text.length()).toString();
    }
}
