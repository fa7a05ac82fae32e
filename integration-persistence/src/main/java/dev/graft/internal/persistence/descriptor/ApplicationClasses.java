package dev.graft.internal.persistence.descriptor;

import dev.graft.internal.discovery.ClassHeaders;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.discovery.ScannedEntry;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Where the classes of units are looked for.
 *
 * @param loader the application's class loader
 * @param headers the classes that it can load
 * @param entries its jars and folders
 * @param own the names of the classes that are in no library
 */
public record ApplicationClasses(
        ClassLoader loader, ClassHeaders headers, List<ClassPathEntry> entries, Collection<String> own) {
    public static ApplicationClasses of(Discovered discovered, ClassLoader loader) {
        return new ApplicationClasses(
                loader,
                discovered.headers(),
                discovered.entries().stream().map(ScannedEntry::entry).toList(),
                discovered.archives().get(0).classes());
    }

    /** For the time before discovery. */
    public static ApplicationClasses of(URLClassLoader loader) throws IOException {
        List<ClassPathEntry> entries = new ArrayList<>();
        List<String> own = new ArrayList<>();
        for (URL url : loader.getURLs()) {
            ClassPathEntry entry = new ClassPathEntry(url, ClassPathEntry.Role.LIBRARY);
            if (!entry.isJar()) {
                entry = new ClassPathEntry(url, ClassPathEntry.Role.CLASSES);
                try (Root folder = Root.of(entry)) {
                    own.addAll(folder.classNames());
                }
            }
            entries.add(entry);
        }
        return new ApplicationClasses(loader, new ClassHeaders(loader), entries, own);
    }
}
