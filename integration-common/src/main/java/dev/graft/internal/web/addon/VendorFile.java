package dev.graft.internal.web.addon;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import dev.graft.spi.ProblemException;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A descriptor for another server, which Graft does not follow.
 *
 * @param name its path in the WAR
 * @param root what it says, or null if it cannot be read
 */
public record VendorFile(String name, @Nullable XmlElement root) {
    private static final Pattern NAMES = Pattern.compile(
            "((jboss|glassfish|payara|sun|ibm|weblogic|geronimo)(-[\\w-]+)?|.+-(ds|jms)|openejb-jar|resources)\\.xml|undertow-handlers\\.conf");

    /** The files of this kind in WEB-INF and META-INF. One that says nothing is left out. */
    public static List<VendorFile> allOf(ServletContext context) {
        return Stream.of("/WEB-INF/", "/META-INF/", "/WEB-INF/classes/META-INF/")
                .flatMap(folder -> Stream.ofNullable(context.getResourcePaths(folder)))
                .flatMap(Set::stream)
                .filter(path ->
                        NAMES.matcher(path.substring(path.lastIndexOf('/') + 1)).matches()
                                && !path.endsWith("/sun-jaxws.xml"))
                .sorted()
                .flatMap(path -> read(path, context).stream())
                .toList();
    }

    /** Any XML file of the WAR. Empty if it is missing or says nothing. */
    public static Optional<VendorFile> read(String path, ServletContext context) {
        String name = Text.plain(path.substring(1));
        try (InputStream in = context.getResourceAsStream(path)) {
            return Optional.ofNullable(in == null ? null : XmlReader.read(in, name))
                    .filter(root -> !root.children().isEmpty())
                    .map(root -> new VendorFile(name, root));
        } catch (IOException | ProblemException unreadable) {
            return Optional.of(new VendorFile(name, null));
        }
    }

    /** Its elements of some names, however deep. */
    public List<XmlElement> find(Set<String> names) {
        return Stream.ofNullable(root)
                .flatMap(VendorFile::withAllBelow)
                .filter(each -> names.contains(each.name()))
                .toList();
    }

    /** An element, and its children however deep. */
    public static Stream<XmlElement> withAllBelow(XmlElement element) {
        return Stream.concat(Stream.of(element), element.children().stream().flatMap(VendorFile::withAllBelow));
    }

    /** It names the elements and none of their values, which may be passwords. */
    public String warning() {
        String ignored = root == null
                ? "all of it, and cannot read it"
                : "its "
                        + Text.plain(root.children().stream()
                                .map(each -> "<" + each.name() + ">")
                                .distinct()
                                .collect(joining(", ")));
        return name + " is for another server. Graft ignores " + ignored + "."
                + (find(Set.of("context-root")).isEmpty() ? "" : " The context path comes from the name of the WAR.")
                + (find(Set.of("datasource", "xa-datasource", "jdbc-resource", "Resource"))
                                .isEmpty()
                        ? ""
                        : " Define each data source with the settings graft.dataSource.<id>.name and .url.");
    }
}
