package dev.graft.internal.persistence.descriptor;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassHeaders;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.discovery.ScannedEntry;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.MappedSuperclass;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where the classes of units are looked for. A jar or folder is searched once, however many units it has. */
public final class ApplicationClasses {
    private static final Set<String> MANAGED = Set.of(
            Entity.class.getName(),
            Embeddable.class.getName(),
            MappedSuperclass.class.getName(),
            Converter.class.getName());

    private final ClassLoader loader;
    private final ClassHeaders headers;
    private final List<ClassPathEntry> entries;
    private final Collection<String> own;
    private final Map<ClassPathEntry, Boolean> apart = new HashMap<>();
    private final Map<ClassPathEntry, List<String>> managed = new HashMap<>();
    private final Map<ClassPathEntry, List<String>> mapped = new HashMap<>();
    private @Nullable List<String> ownManaged;

    /** {@code own} are the names of the classes that are in no library. */
    private ApplicationClasses(
            ClassLoader loader, ClassHeaders headers, List<ClassPathEntry> entries, Collection<String> own) {
        this.loader = loader;
        this.headers = headers;
        this.entries = entries;
        this.own = own;
    }

    public static ApplicationClasses of(DiscoveredArchives discovered, ClassLoader loader) {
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

    public ClassLoader loader() {
        return loader;
    }

    List<ClassPathEntry> entries() {
        return entries;
    }

    boolean has(String className) {
        return headers.find(className) != null;
    }

    /** Gradle keeps resources in a folder of their own, and Spring Boot leaves META-INF outside BOOT-INF/classes. */
    boolean isApartFromClasses(ClassPathEntry root) throws IOException {
        return once(
                apart,
                root,
                files -> root.isJar()
                        ? files.has("BOOT-INF/classes/")
                        : files.classNames().isEmpty());
    }

    /** The entities, embeddables, mapped superclasses and converters of a jar or folder. */
    List<String> managedClassesIn(ClassPathEntry entry) throws IOException {
        return once(managed, entry, files -> managedAmong(files.classNames()));
    }

    /** The same of all classes that are in no library. */
    List<String> ownManagedClasses() {
        if (ownManaged == null) {
            ownManaged = managedAmong(own);
        }
        return ownManaged;
    }

    /** The packages of a jar or folder that have mapping annotations in their package-info. */
    List<String> mappedPackagesIn(ClassPathEntry entry) throws IOException {
        return once(
                mapped,
                entry,
                files -> files.describedPackages().stream()
                        .filter(this::isMapped)
                        .toList());
    }

    private List<String> managedAmong(Collection<String> names) {
        return names.stream()
                .filter(name -> !Collections.disjoint(annotationsOf(name), MANAGED))
                .toList();
    }

    private boolean isMapped(String packageName) {
        return annotationsOf(packageName + ".package-info").stream()
                .anyMatch(each -> each.matches("(org\\.hibernate|jakarta\\.persistence)\\..*"));
    }

    private List<String> annotationsOf(String className) {
        ClassHeader header = headers.find(className);
        return header == null ? List.of() : header.annotations();
    }

    private static <T> T once(Map<ClassPathEntry, T> known, ClassPathEntry entry, Search<T> search) throws IOException {
        T result = known.get(entry);
        if (result == null) {
            try (Root files = Root.of(entry)) {
                result = search.in(files);
            }
            known.put(entry, result);
        }
        return result;
    }

    private interface Search<T> {
        T in(Root files) throws IOException;
    }
}
