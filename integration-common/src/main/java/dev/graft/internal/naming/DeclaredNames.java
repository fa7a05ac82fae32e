package dev.graft.internal.naming;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.descriptor.WebElements;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.annotation.Resource;
import jakarta.annotation.Resources;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that an application declares, and that Tomcat and Jetty leave out or get wrong. */
public final class DeclaredNames {
    private static final WebElements ENTRIES = new WebElements(Set.of("env-entry"));

    /** Any other web.xml is the server's alone. */
    private static final Pattern FULL_NAME_OR_BLANK = Pattern.compile(
            "env-entry-name>\\s*java:|env-entry-value>[ \\t]+[^\\s]|[^\\s][ \\t]+</[\\w:]*env-entry-value");

    private final Namespace names;
    private final ClassLoader loader;

    public DeclaredNames(Namespace names, ClassLoader loader) {
        this.names = names;
        this.loader = loader;
    }

    /** The servers put each {@code <env-entry>} below {@code java:comp/env}, whatever its name, and trim its value. */
    public void publishEntries(WebDescriptors descriptors) throws IOException {
        if (FULL_NAME_OR_BLANK.matcher(descriptors.webXmlText()).find()) {
            Problems.collect(ENTRIES.ofWebXml(descriptors), this::publish);
        }
    }

    private void publish(XmlElement entry) {
        XmlElement value = entry.child("env-entry-value");
        if (value == null) {
            return;
        }
        String given = entry.requiredText("env-entry-name");
        String name = Namespace.absolute(given);
        Object ofServer = names.lookUp(Namespace.belowEnv(given));
        boolean misplaced = !name.equals(Namespace.belowEnv(given)) || (ofServer == null && name.equals(given));
        // The server may have filled in a placeholder, or its configuration may override web.xml.
        if (ofServer != null && !ofServer.toString().equals(value.text())) {
            if (misplaced) {
                names.publish(name, ofServer.getClass(), ofServer);
            }
        } else if (misplaced || !EntryValues.textOf(value).equals(value.text())) {
            Class<?> type = typeOf(entry);
            names.publish(name, type, EntryValues.of(value, type, loader));
        }
    }

    private Class<?> typeOf(XmlElement entry) {
        String name = entry.textOf("env-entry-type");
        Class<?> type = name.isEmpty() ? String.class : Classes.find(name, loader);
        if (type == null) {
            throw new ProblemException(
                    entry.location(), "There is no class " + Text.quoted(name) + ".", "Correct the <env-entry-type>.");
        }
        return type;
    }

    /** A {@code @Resource} on a class only gives a second name. */
    public void publishAliases(DiscoveredArchives discovered) {
        discovered
                .classesWith(Set.of(Resource.class.getName(), Resources.class.getName()))
                .flatMap(header -> Stream.<Class<?>>ofNullable(Classes.find(header.name(), loader)))
                .flatMap(type -> Arrays.stream(type.getDeclaredAnnotationsByType(Resource.class)))
                .filter(resource ->
                        !resource.name().isEmpty() && !resource.lookup().isEmpty())
                .forEach(resource -> names.publishIfFree(
                        Namespace.absolute(resource.name()),
                        resource.type(),
                        () -> names.lookUp(Namespace.absolute(resource.lookup()))));
    }
}
