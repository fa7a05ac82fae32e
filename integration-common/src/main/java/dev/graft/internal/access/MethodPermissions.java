package dev.graft.internal.access;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.xml.XmlSearch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the ejb-jar.xml files that say who may call a session bean. */
final class MethodPermissions {
    private static final String IN_JARS = "META-INF/ejb-jar.xml";
    private static final Pattern RESTRICTING =
            Pattern.compile("<(?:\\w{1,50}:)?(method-permission|exclude-list)[\\s>]");

    private MethodPermissions() {}

    static List<Restriction> in(WebDescriptors descriptors, ClassLoader loader) {
        List<Restriction> found = new ArrayList<>();
        try {
            read(descriptors.openInWebInf("ejb-jar.xml"), "WEB-INF/ejb-jar.xml", found);
            for (URL file : Collections.list(loader.getResources(IN_JARS))) {
                ClassPathEntry entry = ClassPathEntry.holding(file, IN_JARS);
                try (Root files = Root.of(entry)) {
                    read(files.open(IN_JARS), entry.name() + "/" + IN_JARS, found);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read ejb-jar.xml", e);
        }
        return found;
    }

    /** It is not parsed, since a faulty file without these elements is no concern of the core's. */
    private static void read(@Nullable InputStream in, String file, List<Restriction> found) throws IOException {
        Matcher element = RESTRICTING.matcher(XmlSearch.textOf(in));
        if (element.find()) {
            found.add(new Restriction(
                    Restriction.Kind.EJB_JAR,
                    file,
                    "No session beans run, so nothing enforces its <" + element.group(1) + ">.",
                    "Add " + KnownAddons.EJB + "."));
        }
    }
}
