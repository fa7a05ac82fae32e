package dev.graft.internal.soap.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.api.message.Attachment;
import com.sun.xml.ws.api.streaming.XMLStreamReaderFactory;
import com.sun.xml.ws.developer.StreamingAttachmentFeature;
import com.sun.xml.ws.encoding.ContentTypeImpl;
import com.sun.xml.ws.encoding.MimeMultipartParser;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.text.Text;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Checks a whole message before Metro is given any of it. Metro would pass over a DTD, and may have called a handler
 * or the endpoint by the time that it meets a fault in the XML.
 *
 * @param maxBytes the size of a request's body, attachments included
 * @param maxDepth how deeply its elements may be nested
 */
public record MessageLimits(int maxBytes, int maxDepth) {
    public static final Setting MAX_SIZE = new Setting("graft.soap.maxMessageSize", Setting.Format.COUNT, "10485760");

    /** Metro's own parser stops at 500. */
    public static final Setting MAX_DEPTH = new Setting(
            "graft.soap.maxDepth",
            new Setting.Format("[1-9][0-9]?|[1-4][0-9]{2}|500", "a whole number from 1 to 500"),
            "100");

    private static final QName INCLUDE = new QName("http://www.w3.org/2004/08/xop/include", "Include");

    public static MessageLimits of(Settings settings) {
        return new MessageLimits((int) settings.number(MAX_SIZE), (int) settings.number(MAX_DEPTH));
    }

    /** {@code announced} is the length that the request gives, or negative. */
    byte[] read(InputStream in, long announced) throws IOException, Refusal {
        byte[] body = announced > maxBytes ? null : in.readNBytes(maxBytes + 1);
        if (body == null || body.length > maxBytes) {
            throw tooLarge();
        }
        return body;
    }

    private Refusal tooLarge() {
        return new Refusal("The message is larger than " + maxBytes + " bytes. Send a smaller one, or have "
                + MAX_SIZE.key() + " raised.");
    }

    /** Whether a body of this type is XML, or has some as its first part. */
    static boolean isXml(@Nullable String contentType) {
        return contentType == null
                || contentType.matches("(?is)\\s*((text|application)/xml|multipart/related|[^;]*\\+xml).*");
    }

    void check(byte[] body, @Nullable String contentType) throws Refusal {
        try {
            String type = contentType == null ? "text/xml" : contentType;
            if (type.strip().regionMatches(true, 0, "multipart/related", 0, 17)) {
                MimeMultipartParser parts = new MimeMultipartParser(
                        new ByteArrayInputStream(body), type, new StreamingAttachmentFeature(null, false, -1));
                Attachment root = requireNonNull(parts.getRootPart());
                Map<String, Integer> sizes = new HashMap<>();
                parts.getAttachmentParts().forEach((id, part) -> sizes.put(id, part.asByteArray().length));
                checkXml(
                        root.asByteArray(),
                        root.getContentType(),
                        href -> sizes.getOrDefault(
                                URLDecoder.decode(href, UTF_8).replaceFirst("^cid:", ""), body.length));
            } else {
                checkXml(body, type, href -> 0);
            }
        } catch (XMLStreamException | RuntimeException e) {
            Throwable cause = Causes.of(e)
                    .filter(XMLStreamException.class::isInstance)
                    .findFirst()
                    .orElse(e);
            throw new Refusal("The message is malformed: "
                    + Text.plain(String.valueOf(cause.getMessage()).replaceAll("\\s+", " ")));
        }
    }

    /** Metro copies an attachment for each place that includes it, so it counts that often. */
    private void checkXml(byte[] xml, String contentType, ToIntFunction<String> sizeOfAttachment)
            throws XMLStreamException, Refusal {
        XMLStreamReader reader = XMLStreamReaderFactory.create(
                null, new ByteArrayInputStream(xml), new ContentTypeImpl(contentType).getCharSet(), true);
        long size = xml.length;
        try {
            for (int depth = 0; reader.hasNext(); ) {
                switch (reader.next()) {
                    case XMLStreamConstants.DTD ->
                        throw new Refusal("The message has a DTD, which SOAP does not allow. Remove its DOCTYPE.");
                    case XMLStreamConstants.START_ELEMENT -> {
                        depth++;
                        if (reader.getName().equals(INCLUDE)) {
                            size += sizeOfAttachment.applyAsInt(String.valueOf(reader.getAttributeValue(null, "href")));
                        }
                    }
                    case XMLStreamConstants.END_ELEMENT -> depth--;
                    // The parser puts off reading text, and finding its faults.
                    case XMLStreamConstants.CHARACTERS -> reader.getTextLength();
                    default -> {}
                }
                if (size > maxBytes) {
                    throw tooLarge();
                }
                if (depth > maxDepth) {
                    throw new Refusal("The message is nested more than " + maxDepth
                            + " elements deep. Flatten it, or have " + MAX_DEPTH.key() + " raised.");
                }
            }
        } finally {
            reader.close();
        }
    }

    /** Its message is for the sender. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        Refusal(String reason) {
            super(reason, null, false, false);
        }
    }
}
