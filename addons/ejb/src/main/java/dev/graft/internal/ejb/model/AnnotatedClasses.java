package dev.graft.internal.ejb.model;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.text.Text;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The classes that have a session bean's annotation. They are found by bytecode, so no other class is loaded. */
final class AnnotatedClasses {
    /** Those entries have no beans for CDI, and their session beans count all the same. */
    private static final Set<ScannedEntry.Verdict> UNREAD = Set.of(
            ScannedEntry.Verdict.MODE_NONE, ScannedEntry.Verdict.HAS_EXTENSION, ScannedEntry.Verdict.NEEDS_BEANS_XML);

    private final Map<String, ClassHeader> headers = new TreeMap<>();
    private final Set<String> hiddenFromCdi = new HashSet<>();

    AnnotatedClasses(DiscoveredArchives discovered, List<ScannedEntry> entries, ClassLoader loader) throws IOException {
        for (BeanArchive archive : discovered.archives()) {
            Predicate<String> scanned = archive.beansXml() == null
                    ? name -> true
                    : archive.beansXml().scanFilter(loader);
            for (String name : archive.classes()) {
                add(requireNonNull(discovered.headers().find(name)), scanned.test(name));
            }
        }
        for (ScannedEntry scanned : entries) {
            if (UNREAD.contains(scanned.verdict())) {
                read(scanned.entry());
            }
        }
    }

    private void read(ClassPathEntry entry) throws IOException {
        try (Root files = Root.of(entry)) {
            for (String name : files.classNames()) {
                try {
                    add(ClassHeader.read(files.bytecode(name)), false);
                } catch (IOException e) {
                    Logger.getLogger("dev.graft").log(Level.FINE, "No class: " + Text.plain(name), e);
                }
            }
        }
    }

    private void add(ClassHeader header, boolean seenByCdi) {
        if (headers.putIfAbsent(header.name(), header) == null && !seenByCdi) {
            hiddenFromCdi.add(header.name());
        }
    }

    List<String> with(Set<String> annotations) {
        return headers.values().stream()
                .filter(header -> !Collections.disjoint(header.annotations(), annotations))
                .map(ClassHeader::name)
                .toList();
    }

    boolean isHiddenFromCdi(Class<?> type) {
        return hiddenFromCdi.contains(type.getName());
    }
}
