package dev.graft.internal.xml;

import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses a descriptor into elements, within fixed limits. No DTD, entity or schema is ever fetched. */
public final class XmlReader extends DefaultHandler {
    private static final int MAX_BYTES = 1024 * 1024;
    private static final int MAX_DEPTH = 100;

    private final String file;
    private final Deque<Open> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private @Nullable XmlElement root;

    private XmlReader(String file) {
        this.file = file;
    }

    /** Returns the root element, or null for a file that holds none. {@code file} names it in messages. */
    public static @Nullable XmlElement read(InputStream in, String file) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new ProblemException(
                    file, "The file is larger than the limit of 1 MB.", "Check that it is the right file.");
        }
        String text = XmlText.of(bytes);
        if (XmlText.isEmpty(text)) {
            return null;
        }
        XmlReader reader = new XmlReader(file);
        try {
            parser().parse(new InputSource(new StringReader(text)), reader);
        } catch (SAXParseException e) {
            throw malformed(file + ", line " + Math.max(1, e.getLineNumber()), e);
        } catch (SAXException | IOException | MissingResourceException e) {
            // The JDK's parser reports a few faults without a position, and lacks the message for some in a DTD.
            throw malformed(reader.location(), e);
        }
        return reader.root;
    }

    private static ProblemException malformed(String location, Exception cause) {
        return new ProblemException(
                location,
                "The XML is not well-formed: " + Text.plain(String.valueOf(cause.getMessage())),
                "Correct it.");
    }

    private static SAXParser parser() {
        try {
            // The JDK's own, whatever parser the application brings.
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("jdk.xml.totalEntitySizeLimit", String.valueOf(MAX_BYTES));
            parser.setProperty("jdk.xml.maxElementDepth", "0");
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser cannot be made safe", e);
        }
    }

    private String location() {
        return file + ", line " + (locator == null ? 1 : Math.max(1, locator.getLineNumber()));
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
    }

    @Override
    public void skippedEntity(String name) {
        if (!open.isEmpty()) {
            throw new ProblemException(
                    location(),
                    "The entity " + Text.quoted(name) + " is defined outside the file, and nothing is fetched.",
                    "Write its content in place.");
        }
    }

    @Override
    public void startElement(String namespace, String name, String qualifiedName, Attributes attributes) {
        if (open.size() == MAX_DEPTH) {
            throw new ProblemException(
                    location(),
                    "The elements are nested deeper than the limit of 100 levels.",
                    "Check that it is the right file.");
        }
        Map<String, String> plain = new HashMap<>();
        for (int i = 0; i < attributes.getLength(); i++) {
            if (attributes.getURI(i).isEmpty()) {
                plain.put(attributes.getLocalName(i), attributes.getValue(i).strip());
            }
        }
        open.push(new Open(plain, new StringBuilder(), new ArrayList<>(), location()));
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        open.element().text().append(characters, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualifiedName) {
        Open ended = open.pop();
        XmlElement element = new XmlElement(
                namespace.strip(),
                name,
                ended.attributes(),
                ended.text().toString(),
                ended.children(),
                ended.location());
        if (open.isEmpty()) {
            root = element;
        } else {
            open.element().children().add(element);
        }
    }

    private record Open(
            Map<String, String> attributes, StringBuilder text, List<XmlElement> children, String location) {}
}
