package dev.graft.internal.webprofile;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.discovery.Technology;
import dev.graft.internal.xml.XmlSearch;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds out whether an application can do without a transaction manager, whose start writes a log. In doubt it cannot. */
final class UnusedParts {
    private static final Set<Technology> NEEDING = EnumSet.of(
            Technology.ENTERPRISE_BEANS,
            Technology.PERSISTENCE,
            Technology.TRANSACTIONS,
            Technology.RESOURCES,
            Technology.CONNECTORS);
    private static final Pattern IN_WEB_XML = Pattern.compile(
            "data-source|resource-(env-)?ref|persistence-(context|unit)-ref|ejb-(local-)?ref|java:|jdbc");

    private UnusedParts() {}

    static Set<String> in(DiscoveredArchives discovered, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        boolean needed = hasOtherLibraries(discovered)
                || discovered.classes().anyMatch(UnusedParts::needsThem)
                || Stream.of("persistence.xml", "ejb-jar.xml")
                        .anyMatch(file -> loader.getResource("META-INF/" + file) != null)
                || !XmlSearch.textOf(descriptors.openInWebInf("ejb-jar.xml")).isEmpty()
                || IN_WEB_XML.matcher(descriptors.webXmlText()).find();
        return needed ? Set.of() : Set.of("graft-persistence", "graft-ejb");
    }

    /** One that the starter has not brought may use any part. */
    static boolean hasOtherLibraries(DiscoveredArchives discovered) {
        return discovered.entries().stream()
                .anyMatch(scanned -> scanned.entry().role() == ClassPathEntry.Role.LIBRARY
                        && scanned.verdict() != ScannedEntry.Verdict.PART_OF_SERVER);
    }

    private static boolean needsThem(ClassHeader type) {
        return !Collections.disjoint(type.technologies(), NEEDING)
                || type.annotations().stream().anyMatch(name -> name.endsWith(".DatabaseIdentityStoreDefinition"));
    }
}
