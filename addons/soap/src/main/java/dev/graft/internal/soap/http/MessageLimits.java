package dev.graft.internal.soap.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.xml.ws.api.SOAPVersion;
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
import java.util.Arrays;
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
 * @param maxHeaders how many blocks its SOAP header may have
 * @param maxAttachments how many attachments it may have
 */
public record MessageLimits(int maxBytes, int maxDepth, int maxHeaders, int maxAttachments) {
    public static final Setting MAX_SIZE = new Setting("graft.soap.maxMessageSize", Setting.Format.COUNT, "10485760");

    /** Metro's own parser stops at 500. */
    public static final Setting MAX_DEPTH = new Setting(
            "graft.soap.maxDepth",
            new Setting.Format("[1-9][0-9]?|[1-4][0-9]{2}|500", "a whole number from 1 to 500"),
            "100");

    public static final Setting MAX_HEADERS = new Setting("graft.soap.maxHeaders", Setting.Format.COUNT, "1000");
    public static final Setting MAX_ATTACHMENTS =
            new Setting("graft.soap.maxAttachments", Setting.Format.COUNT, "1000");

    private static final QName INCLUDE = new QName("http://www.w3.org/2004/08/xop/include", "Include");

    public static MessageLimits of(Settings settings) {
        return new MessageLimits(
                (int) settings.number(MAX_SIZE),
                (int) settings.number(MAX_DEPTH),
                (int) settings.number(MAX_HEADERS),
                (int) settings.number(MAX_ATTACHMENTS));
    }

    /** {@code announced} is the length that the request gives, or negative. */
    byte[] read(InputStream in, long announced) throws IOException, Refusal {
        byte[] body = announced > maxBytes ? null : in.readNBytes(maxBytes + 1);
        if (body == null || body.length > maxBytes) {
            throw tooLarge();
        }
        return body;
    }

    /** A server resets a connection on which much is left unread, and the sender would then never see the answer. */
    void discardRest(InputStream in) throws IOException {
        byte[] buffer = new byte[8192];
        long left = maxBytes;
        for (int count = 0; count >= 0 && left > 0; count = in.read(buffer)) {
            left -= count;
        }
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

    MessageSize check(byte[] body, @Nullable String contentType) throws Refusal {
        try {
            String type = contentType == null ? "text/xml" : contentType;
            if (!type.strip().regionMatches(true, 0, "multipart/related", 0, 17)) {
                return checkXml(body, type, href -> 0);
            }
            MessageSize ofParts = new MimeOutline(maxAttachments).check(body, new ContentTypeImpl(type).getBoundary());
            MimeMultipartParser parts = new MimeMultipartParser(
                    new ByteArrayInputStream(body), type, new StreamingAttachmentFeature(null, false, -1));
            Attachment root = requireNonNull(parts.getRootPart());
            Map<String, Integer> sizes = new HashMap<>();
            parts.getAttachmentParts().forEach((id, part) -> sizes.put(id, part.asByteArray().length));
            MessageSize ofXml = checkXml(
                    root.asByteArray(),
                    root.getContentType(),
                    href -> sizes.getOrDefault(URLDecoder.decode(href, UTF_8).replaceFirst("^cid:", ""), body.length));
            return new MessageSize(
                    Math.max(ofParts.bytes(), ofXml.bytes()), ofParts.nodes() + ofXml.nodes(), ofParts.parts());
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
    private MessageSize checkXml(byte[] xml, String contentType, ToIntFunction<String> sizeOfAttachment)
            throws XMLStreamException, Refusal {
        XMLStreamReader reader = XMLStreamReaderFactory.create(
                null, new ByteArrayInputStream(xml), new ContentTypeImpl(contentType).getCharSet(), true);
        long size = xml.length;
        long nodes = 0;
        int headers = 0;
        boolean inHeader = false;
        try {
            for (int depth = 0; reader.hasNext(); ) {
                switch (reader.next()) {
                    case XMLStreamConstants.DTD ->
                        throw new Refusal("The message has a DTD, which SOAP does not allow. Remove its DOCTYPE.");
                    case XMLStreamConstants.START_ELEMENT -> {
                        depth++;
                        nodes += reader.getAttributeCount() + reader.getNamespaceCount();
                        if (depth == 2) {
                            inHeader = isSoapHeader(reader.getName());
                        }
                        if (depth == 3 && inHeader) {
                            headers++;
                        }
                        if (reader.getName().equals(INCLUDE)) {
                            size += sizeOfAttachment.applyAsInt(String.valueOf(reader.getAttributeValue(null, "href")));
                        }
                    }
                    case XMLStreamConstants.END_ELEMENT -> depth--;
                    // The parser puts off reading text, and finding its faults.
                    case XMLStreamConstants.CHARACTERS -> reader.getTextLength();
                    default -> {}
                }
                if (!reader.isEndElement()) {
                    nodes++;
                }
                if (size > maxBytes) {
                    throw tooLarge();
                }
                if (headers > maxHeaders) {
                    throw new Refusal("The message has more than " + maxHeaders + " headers. Send fewer, or have "
                            + MAX_HEADERS.key() + " raised.");
                }
                if (depth > maxDepth) {
                    throw new Refusal("The message is nested more than " + maxDepth
                            + " elements deep. Flatten it, or have " + MAX_DEPTH.key() + " raised.");
                }
            }
            return new MessageSize(size, nodes, 0);
        } finally {
            reader.close();
        }
    }

    private static boolean isSoapHeader(QName element) {
        return element.getLocalPart().equals("Header")
                && Arrays.stream(SOAPVersion.values()).anyMatch(soap -> soap.nsUri.equals(element.getNamespaceURI()));
    }
}
