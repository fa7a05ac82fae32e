package dev.graft.internal.discovery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of discovery.
 *
 * @param archives the bean archives, the application's own classes first, even if they hold no bean
 * @param entries every class path entry, with the verdict on it
 * @param headers the classes that the application can load
 * @param addonAnnotations the bean defining annotations that add-ons have declared
 */
public record DiscoveredArchives(
        List<BeanArchive> archives, List<ScannedEntry> entries, ClassHeaders headers, Set<String> addonAnnotations) {
    /** The archives that hold any class. The main one is there even if it is empty. */
    public long archiveCount() {
        return archives.stream().filter(archive -> !archive.classes().isEmpty()).count();
    }

    /** The classes of the application and of its bean archives, whether they are beans or not. */
    public Stream<ClassHeader> classes() {
        return archives.stream()
                .flatMap(archive -> archive.classes().stream())
                .sorted()
                .flatMap(name -> Stream.ofNullable(headers.find(name)));
    }

    /** Those, and the ones outside bean archives that may restrict access. In no order. */
    public Stream<ClassHeader> classesWithUnlisted() {
        return Stream.concat(
                archives.stream()
                        .flatMap(archive -> archive.classes().stream())
                        .flatMap(name -> Stream.ofNullable(headers.find(name))),
                entries.stream().flatMap(entry -> entry.unlisted().stream()));
    }

    /** Those of the application itself, in no order. */
    public Stream<ClassHeader> ownClasses() {
        return archives.get(0).classes().stream().flatMap(name -> Stream.ofNullable(headers.find(name)));
    }

    /** Those of them that have one of some annotations on themselves. */
    public Stream<ClassHeader> classesWith(Set<String> annotations) {
        return classes().filter(type -> !Collections.disjoint(type.annotations(), annotations));
    }

    public boolean hasBeanDefiningAnnotation(ClassHeader type) {
        return new BeanDefiningAnnotations(headers, addonAnnotations).areDeclaredOrInheritedBy(type);
    }

    /** With more candidates, whatever their annotations, in the main archive. That also enables what {@code enabled} does. */
    public DiscoveredArchives with(Collection<String> classes, @Nullable BeansDescriptor enabled) {
        Set<String> added = new LinkedHashSet<>(classes);
        archives.forEach(archive -> archive.candidates().forEach(added::remove));
        List<BeanArchive> changed = new ArrayList<>(without(added, added).archives());
        BeanArchive main = archives.get(0);
        BeansDescriptor own = main.beansXml();
        changed.set(
                0,
                new BeanArchive(
                        main.id(),
                        main.name(),
                        enabled == null ? own : own == null ? enabled : own.and(enabled),
                        Stream.concat(main.candidates().stream(), added.stream())
                                .toList(),
                        Stream.concat(main.classes().stream(), added.stream()).collect(Collectors.toSet())));
        return new DiscoveredArchives(changed, entries, headers, addonAnnotations);
    }

    /** Without some candidates, and without some classes that are not to count at all. */
    public DiscoveredArchives without(Set<String> candidates, Set<String> classes) {
        return new DiscoveredArchives(
                archives.stream()
                        .map(archive -> new BeanArchive(
                                archive.id(),
                                archive.name(),
                                archive.beansXml() == null
                                        ? null
                                        : archive.beansXml().without(candidates),
                                archive.candidates().stream()
                                        .filter(name -> !candidates.contains(name))
                                        .toList(),
                                archive.classes().stream()
                                        .filter(name -> !classes.contains(name))
                                        .collect(Collectors.toSet())))
                        .toList(),
                entries,
                headers,
                addonAnnotations);
    }

    /** The same classes in a single archive, which enables whatever any of them did. */
    public DiscoveredArchives merged() {
        BeanArchive all = new BeanArchive(
                BeanArchive.MAIN,
                "all archives, merged",
                archives.stream()
                        .filter(archive -> archive.beansXml() != null)
                        .map(archive -> requireNonNull(archive.beansXml()))
                        .reduce(BeansDescriptor::and)
                        .orElse(null),
                archives.stream()
                        .flatMap(archive -> archive.candidates().stream())
                        .toList(),
                archives.stream().flatMap(archive -> archive.classes().stream()).collect(Collectors.toSet()));
        return new DiscoveredArchives(List.of(all), entries, headers, addonAnnotations);
    }
}
