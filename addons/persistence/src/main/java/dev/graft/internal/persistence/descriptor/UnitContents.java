package dev.graft.internal.persistence.descriptor;

import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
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
public record UnitContents(URL root, List<URL> jars, List<String> classes, List<String> mappingFiles) {
    private static final String ORM_XML = "META-INF/orm.xml";

    /** Hibernate takes the names of packages among those of classes, for the annotations in their package-info. */
    public static UnitContents of(DeclaredUnit declared, ApplicationClasses application, boolean withPackages) {
        UnitDescription unit = declared.unit();
        ClassPathEntry root = declared.root();
        Set<String> classes = new TreeSet<>();
        unit.all("class").forEach(name -> classes.add(name.replaceFirst("\\.package-info$", "")));
        for (String name : classes) {
            if (!application.has(name) && !application.has(name + ".package-info")) {
                throw new ProblemException(
                        unit.where(),
                        "It lists the class " + Text.plain(name) + ", which is missing.",
                        "Correct the name, or remove it.");
            }
        }
        Set<String> mappingFiles = new LinkedHashSet<>(unit.all("mapping-file"));
        for (String file : mappingFiles) {
            if (application.loader().getResource(file) == null) {
                throw new ProblemException(
                        unit.where(),
                        "It names the mapping file " + Text.plain(file) + ", which is missing.",
                        "Correct the name, or remove it.");
            }
        }
        List<ClassPathEntry> jars = unit.all("jar-file").stream()
                .map(path -> jar(unit, path, application))
                .toList();
        try (Root files = Root.of(root)) {
            if (files.has(ORM_XML)) {
                mappingFiles.add(ORM_XML);
            }
            List<ClassPathEntry> searched = new ArrayList<>(jars);
            if (!unit.excludesUnlistedClasses()) {
                boolean apart = application.isApartFromClasses(root);
                classes.addAll(apart ? application.ownManagedClasses() : application.managedClassesIn(root));
                searched.addAll(apart ? folders(application) : List.of(root));
            }
            for (ClassPathEntry jar : jars) {
                classes.addAll(application.managedClassesIn(jar));
            }
            for (ClassPathEntry entry : withPackages ? searched : List.<ClassPathEntry>of()) {
                classes.addAll(application.mappedPackagesIn(entry));
            }
        } catch (IOException e) {
            throw new ProblemException(
                    unit.where(), "Its classes cannot be read: " + e + ".", "Build or copy the application again.");
        }
        return new UnitContents(
                root.url(),
                jars.stream().map(ClassPathEntry::url).toList(),
                List.copyOf(classes),
                List.copyOf(mappingFiles));
    }

    private static List<ClassPathEntry> folders(ApplicationClasses application) {
        return application.entries().stream()
                .filter(entry -> entry.role() == ClassPathEntry.Role.CLASSES)
                .toList();
    }

    /** By its file name, because servers do not agree on what the path is relative to. */
    private static ClassPathEntry jar(UnitDescription unit, String path, ApplicationClasses application) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return application.entries().stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ProblemException(
                        unit.where(),
                        "It names the jar " + Text.plain(path) + ", which the application does not have.",
                        "Put it in WEB-INF/lib, or correct the name."));
    }
}
