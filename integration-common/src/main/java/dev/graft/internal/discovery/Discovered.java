package dev.graft.internal.discovery;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The result of discovery.
 *
 * @param archives the bean archives, the application's own classes first, even if they hold no bean
 * @param entries every class path entry, with the verdict on it
 * @param headers the classes that the application can load
 * @param addonAnnotations the bean defining annotations that add-ons have declared
 */
public record Discovered(
        List<BeanArchive> archives, List<ScannedEntry> entries, ClassHeaders headers, Set<String> addonAnnotations) {
    /** The archives that hold any class. The main one is there even if it is empty. */
    public long archiveCount() {
        return archives.stream().filter(archive -> !archive.classes().isEmpty()).count();
    }

    public boolean hasBeanDefiningAnnotation(ClassHeader type) {
        return new BeanDefiningAnnotations(headers, addonAnnotations).areDeclaredOrInheritedBy(type);
    }

    /** The same classes in a single archive, which enables whatever any of them did. */
    public Discovered merged() {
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
        return new Discovered(List.of(all), entries, headers, addonAnnotations);
    }
}
