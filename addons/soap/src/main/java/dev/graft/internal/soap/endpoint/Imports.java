package dev.graft.internal.soap.endpoint;

import com.sun.xml.ws.api.streaming.XMLStreamReaderFactory;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Finds the files that a WSDL imports by relative paths, which Metro publishes only if it is given them. */
final class Imports {
    private Imports() {}

    /** The WSDL itself comes first. */
    static List<URL> of(URL wsdl) throws IOException, XMLStreamException {
        List<URL> files = new ArrayList<>(List.of(wsdl));
        Set<String> seen = new HashSet<>(Set.of(wsdl.toString()));
        for (int i = 0; i < files.size(); i++) {
            for (String location : locationsIn(files.get(i))) {
                URL imported = new URL(files.get(i), location);
                if (seen.add(imported.toString())) {
                    files.add(imported);
                }
            }
        }
        return files;
    }

    private static List<String> locationsIn(URL file) throws IOException, XMLStreamException {
        List<String> locations = new ArrayList<>();
        URLConnection connection = file.openConnection();
        connection.setUseCaches(false);
        try (InputStream bytes = connection.getInputStream()) {
            XMLStreamReader in = XMLStreamReaderFactory.create(null, bytes, true);
            while (in.hasNext()) {
                if (in.next() == XMLStreamConstants.START_ELEMENT
                        && in.getLocalName().matches("import|include|redefine")) {
                    Stream.of("location", "schemaLocation")
                            .flatMap(name -> Stream.ofNullable(in.getAttributeValue(null, name)))
                            .filter(location -> !location.matches("(?s)[a-zA-Z][\\w+.-]*:.*|/.*"))
                            .forEach(locations::add);
                }
            }
        }
        return locations;
    }
}
