package dev.graft.internal.discovery;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Every class on the application's class path, with where it is. It reads all of them, so only diagnostics use it. */
public final class ClassCatalog {
    private final Map<String, Entry> classes = new LinkedHashMap<>();

    public ClassCatalog(DiscoveredArchives discovered) {
        // Bean archives first: a class that is also elsewhere has been discovered there.
        discovered.entries().stream()
                .filter(scanned -> scanned.verdict() != ScannedEntry.Verdict.PART_OF_SERVER)
                .sorted(Comparator.comparing(scanned -> !scanned.verdict().isBeanArchive()))
                .forEach(scanned -> add(scanned, discovered.headers()));
    }

    private void add(ScannedEntry scanned, ClassHeaders headers) {
        try (Root root = Root.of(scanned.entry())) {
            for (String name : root.classNames()) {
                ClassHeader header = classes.containsKey(name) ? null : read(root, name);
                if (header != null && header.name().equals(name)) {
                    headers.remember(header);
                    classes.put(name, new Entry(header, scanned));
                }
            }
        } catch (IOException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "Discovery has already reported this entry", e);
        }
    }

    private static @Nullable ClassHeader read(Root root, String name) {
        try {
            return ClassHeader.read(root.bytecode(name));
        } catch (IOException notAClass) {
            return null;
        }
    }

    public Collection<Entry> all() {
        return classes.values();
    }

    public @Nullable Entry find(String className) {
        return classes.get(className);
    }

    /**
     * A class, and the class path entry that has it.
     *
     * @param header the class
     * @param place the entry
     */
    public record Entry(ClassHeader header, ScannedEntry place) {}
}
