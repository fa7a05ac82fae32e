package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.support.LaunchException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A context.xml for a dry run. It lacks the pools, realms, valves and session stores, which connect when they start. */
final class HarmlessContextXml {
    private static final Set<String> KEPT = Set.of("Parameter", "Environment", "Loader", "JarScanner");

    private HarmlessContextXml() {}

    static Path copy(Path original, Path folder) throws IOException {
        try {
            DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
            parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder parser = parsers.newDocumentBuilder();
            parser.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
            parser.setErrorHandler(new DefaultHandler());
            Document document = parser.parse(original.toFile());
            Element root = document.getDocumentElement();
            for (int i = root.getChildNodes().getLength() - 1; i >= 0; i--) {
                Node child = root.getChildNodes().item(i);
                if (!KEPT.contains(child.getNodeName()) || hasPlaceholder(child)) {
                    root.removeChild(child);
                }
            }
            Path copy = folder.resolve("context.xml");
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(copy.toFile()));
            return copy;
        } catch (SAXException e) {
            throw new LaunchException("META-INF/context.xml is not well-formed: " + e + ". Correct it.", e);
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Its value comes from the real start's system properties. */
    private static boolean hasPlaceholder(Node child) {
        return child instanceof Element element && element.getAttribute("value").contains("${");
    }
}
