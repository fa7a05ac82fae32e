package dev.graft.internal.discovery;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gets the headers of an entry's classes: from the build's index, from the jar's own, or from the class files.
 *
 * @param converted null unless the class loader changes what it reads
 */
record HeaderReader(
        ClassIndex index,
        KnownLibraries libraries,
        @Nullable ClassHeaders converted) {

    /** A fat jar has the server, Graft, the extensions of all libraries, and the application's beans too. */
    static boolean isFatJar(Root root) throws IOException {
        return root.has("dev/graft/GraftInitializer.class");
    }

    List<ClassHeader> all(ClassPathEntry entry, Root root) throws IOException {
        return allIf(annotated -> true, entry, root);
    }

    /** May leave out the classes without annotations, unless the others pass a test. */
    List<ClassHeader> allIf(Predicate<List<ClassHeader>> needed, ClassPathEntry entry, Root root) throws IOException {
        boolean fat = isFatJar(root);
        if (converted != null) {
            return namesIn(root, fat).stream()
                    .flatMap(name -> Stream.ofNullable(converted.find(name))
                            .filter(header -> header.name().equals(name)))
                    .toList();
        }
        if (fat) {
            return new EntryClasses(entry, root, namesIn(root, true)).all();
        }
        IndexedJar indexed = index.find(entry);
        if (indexed != null) {
            List<ClassHeader> known = indexed.headers();
            if (indexed.isWhole() || !needed.test(known)) {
                return known;
            }
        }
        EntryClasses classes = new EntryClasses(entry, root, root.classNames());
        if (indexed == null && entry.isJar() && !needed.test(List.of())) {
            List<ClassHeader> annotated = classes.annotated();
            if (!needed.test(annotated)) {
                return recorded(entry, classes, annotated, false);
            }
        }
        return recorded(entry, classes, classes.all(), true);
    }

    /** A jar with a broken class stays out of the index, so that each start warns of it. */
    private List<ClassHeader> recorded(
            ClassPathEntry entry, EntryClasses classes, List<ClassHeader> headers, boolean whole) throws IOException {
        if (!classes.hasSkippedAny()) {
            index.record(entry, headers, whole);
        }
        return headers;
    }

    private List<String> namesIn(Root root, boolean fat) throws IOException {
        return root.classNames().stream()
                .filter(name -> !fat || !libraries.hasClass(name))
                .toList();
    }
}
