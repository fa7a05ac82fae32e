package dev.graft.internal.soap.instance;

import com.sun.xml.ws.api.streaming.XMLStreamReaderFactory;
import com.sun.xml.ws.streaming.XMLStreamReaderUtil;
import dev.graft.internal.application.Application;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlReader;
import dev.graft.internal.xml.XmlText;
import dev.graft.spi.ProblemException;
import jakarta.servlet.ServletContext;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the WSDL and handler files of an application.
 *
 * @param loader its class loader
 * @param webFiles gives a file of the WAR by its path, or null
 */
public record Documents(ClassLoader loader, Function<String, @Nullable URL> webFiles) {
    public static Documents of(Application application) {
        // The name keeps a program without the Servlet API from loading it.
        boolean web = application.payloadType().getName().equals("jakarta.servlet.ServletContext");
        return new Documents(
                application.loader(), path -> web ? webFile((ServletContext) application.payload(), path) : null);
    }

    private static @Nullable URL webFile(ServletContext context, String path) {
        try {
            return context.getResource(path);
        } catch (MalformedURLException | IllegalArgumentException e) {
            return null;
        }
    }

    /** A location is a URL, or a path: in the WAR, beside the class, or on the class path. */
    public URL find(String location, Class<?> owner, String where) {
        try {
            if (location.matches("(?s)(file|jar|https?):.*")) {
                return URI.create(location).toURL();
            }
        } catch (MalformedURLException | IllegalArgumentException e) {
            throw new ProblemException(where, Text.quoted(location) + " is no URL.", "Correct it.");
        }
        return local(location, owner)
                .orElseThrow(() -> new ProblemException(
                        where,
                        "Its file " + Text.quoted(location) + " is neither in the WAR nor on the class path.",
                        "Add it, or correct the path."));
    }

    /** The same for a path alone. */
    public Optional<URL> local(String location, Class<?> owner) {
        String path = location.replaceFirst("^(classpath:)?/*", "");
        if (path.contains(":")) {
            return Optional.empty();
        }
        String beside = Path.of("/" + owner.getPackageName().replace('.', '/'))
                .resolve(path)
                .normalize()
                .toString()
                .replace(File.separatorChar, '/');
        return Stream.of(
                        webFiles.apply("/" + path),
                        location.startsWith("/") ? null : loader.getResource(beside.substring(1)),
                        loader.getResource(path))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** A reader that stands at the root element of a descriptor, or null if there is none. */
    public static @Nullable XMLStreamReader open(URL file, String name) {
        try {
            URLConnection connection = file.openConnection();
            // A cached jar would stay open after an undeploy.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                byte[] xml = in.readAllBytes();
                // For its limits and its reports.
                if (XmlReader.read(new ByteArrayInputStream(xml), name) == null) {
                    return null;
                }
                XMLStreamReader reader = XMLStreamReaderFactory.create(null, new StringReader(XmlText.of(xml)), true);
                XMLStreamReaderUtil.nextElementContent(reader);
                return reader;
            }
        } catch (IOException e) {
            throw new ProblemException(name, "It cannot be read: " + e + ".", "Correct the path.");
        }
    }
}
