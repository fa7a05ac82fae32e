package dev.graft.internal.persistence.jpa;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.MappedSuperclass;
import java.io.IOException;
import java.net.URL;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The classes and files of a unit. Graft finds them, since Hibernate by itself does not look for entities.
 *
 * @param root the jar or folder that has the persistence.xml
 * @param jars those of {@code <jar-file>}
 * @param classes its entities, embeddables, mapped superclasses and converters
 * @param mappingFiles its orm.xml and the others that it names
 */
record UnitContents(URL root, List<URL> jars, List<String> classes, List<String> mappingFiles) {
    private static final String ORM_XML = "META-INF/orm.xml";
    private static final Set<String> MANAGED = Set.of(
            Entity.class.getName(),
            Embeddable.class.getName(),
            MappedSuperclass.class.getName(),
            Converter.class.getName());

    static UnitContents of(UnitDescription unit, ClassPathEntry root, Discovered discovered, ClassLoader loader) {
        Set<String> classes = new TreeSet<>(unit.all("class"));
        for (String name : classes) {
            if (discovered.headers().find(name) == null && discovered.headers().find(name + ".package-info") == null) {
                throw new Problems(
                        unit.where(),
                        "It lists the class " + Text.plain(name) + ", which is missing.",
                        "Correct the name, or remove it.");
            }
        }
        Set<String> mappingFiles = new LinkedHashSet<>(unit.all("mapping-file"));
        for (String file : mappingFiles) {
            if (loader.getResource(file) == null) {
                throw new Problems(
                        unit.where(),
                        "It names the mapping file " + Text.plain(file) + ", which is missing.",
                        "Correct the name, or remove it.");
            }
        }
        List<ClassPathEntry> jars = unit.all("jar-file").stream()
                .map(path -> jar(unit, path, discovered))
                .toList();
        try (Root files = Root.of(root)) {
            if (files.has(ORM_XML)) {
                mappingFiles.add(ORM_XML);
            }
            if (!unit.excludesUnlistedClasses()) {
                classes.addAll(managed(
                        isApartFromClasses(root, files)
                                ? discovered.archives().get(0).classes()
                                : files.classNames(),
                        discovered));
            }
            for (ClassPathEntry jar : jars) {
                try (Root inJar = Root.of(jar)) {
                    classes.addAll(managed(inJar.classNames(), discovered));
                }
            }
        } catch (IOException e) {
            throw new Problems(
                    unit.where(), "Its classes cannot be read: " + e + ".", "Build or copy the application again.");
        }
        return new UnitContents(
                root.url(),
                jars.stream().map(ClassPathEntry::url).toList(),
                List.copyOf(classes),
                List.copyOf(mappingFiles));
    }

    /** Gradle keeps resources in a folder of their own, and Spring Boot leaves META-INF outside BOOT-INF/classes. */
    private static boolean isApartFromClasses(ClassPathEntry root, Root files) throws IOException {
        return root.isJar()
                ? files.has("BOOT-INF/classes/")
                : files.classNames().isEmpty();
    }

    private static List<String> managed(Collection<String> names, Discovered discovered) {
        return names.stream()
                .filter(name -> {
                    ClassHeader header = discovered.headers().find(name);
                    return header != null && !Collections.disjoint(header.annotations(), MANAGED);
                })
                .toList();
    }

    /** By its file name, because servers do not agree on what the path is relative to. */
    private static ClassPathEntry jar(UnitDescription unit, String path, Discovered discovered) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return discovered.entries().stream()
                .map(ScannedEntry::entry)
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Problems(
                        unit.where(),
                        "It names the jar " + Text.plain(path) + ", which the application does not have.",
                        "Put it in WEB-INF/lib, or correct the name."));
    }
}
