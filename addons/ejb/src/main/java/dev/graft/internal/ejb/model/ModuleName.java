package dev.graft.internal.ejb.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.ejb.descriptor.EjbJar;
import dev.graft.internal.ejb.descriptor.WebXml;
import dev.graft.internal.xml.XmlElement;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The name of the module, which stands in the {@code java:global} and {@code java:app} names of its beans. */
final class ModuleName {
    private ModuleName() {}

    /** {@code archive} is the path of the WAR, and {@code application} its context path. */
    static String of(WebXml webXml, EjbJar jar, @Nullable String archive, String application) {
        // A jar in a WAR is no module of its own.
        Stream<XmlElement> ofJar =
                jar.all("module-name").stream().filter(each -> each.location().startsWith("WEB-INF/"));
        return Stream.concat(
                        Stream.concat(webXml.all("module-name").stream(), ofJar).map(XmlElement::text),
                        Stream.of(
                                fileName(Objects.toString(archive, "")),
                                application.replaceFirst("^/", "").replace('/', '#')))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("ROOT");
    }

    /** Jetty gives a URL, and Tomcat's parallel deployments have a version after {@code ##}. */
    private static String fileName(String archive) {
        String last = archive.replaceAll("[/\\\\!]+$", "").replaceFirst("(?s).*[/\\\\]", "");
        String decoded =
                archive.matches("(?s)(jar|file):.*") ? URLDecoder.decode(last.replace("+", "%2B"), UTF_8) : last;
        return decoded.replaceFirst("(?i)\\.war$", "").replaceFirst("##.*|^\\.$", "");
    }
}
