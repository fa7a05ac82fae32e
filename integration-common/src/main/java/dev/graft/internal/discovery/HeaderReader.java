package dev.graft.internal.discovery;

import dev.graft.internal.text.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexReader;
import org.jboss.jandex.IndexView;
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
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String JANDEX = "META-INF/jandex.idx";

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
        if (fat || converted != null) {
            return read(entry, root, fat, false);
        }
        IndexedJar indexed = index.find(entry);
        if (indexed != null && indexed.isWhole()) {
            return indexed.headers();
        }
        if (entry.isJar() && !needed.test(List.of())) {
            List<ClassHeader> annotated = indexed != null ? indexed.headers() : read(entry, root, false, true);
            if (!needed.test(annotated)) {
                if (indexed == null) {
                    index.record(entry, annotated, false);
                }
                return annotated;
            }
        }
        List<ClassHeader> all = read(entry, root, false, false);
        index.record(entry, all, true);
        return all;
    }

    private List<ClassHeader> read(ClassPathEntry entry, Root root, boolean fat, boolean annotatedOnly)
            throws IOException {
        AnnotatedFiles filter = annotatedOnly ? new AnnotatedFiles() : null;
        IndexView own = entry.isJar() ? ownIndex(entry, root) : null;
        List<ClassHeader> all = new ArrayList<>();
        for (String name : root.classNames()) {
            if (fat && libraries.hasClass(name)) {
                continue;
            }
            // The index of a shaded jar knows only some of its classes.
            ClassInfo indexed = own == null ? null : own.getClassByName(name);
            try {
                ClassHeader header = converted != null
                        ? converted.find(name)
                        : indexed != null
                                ? ClassHeader.of(indexed)
                                : filter != null ? filter.read(root, name) : ClassHeader.read(root.bytecode(name));
                if (header != null && header.name().equals(name) && (!annotatedOnly || header.isAnnotated())) {
                    all.add(header);
                }
            } catch (IOException e) {
                LOG.warning("Graft skips " + Text.plain(name + " in " + entry.name()) + ": " + e.getMessage());
            }
        }
        return all;
    }

    private static @Nullable IndexView ownIndex(ClassPathEntry entry, Root root) {
        try (InputStream in = root.open(JANDEX)) {
            return in == null ? null : new IndexReader(new BufferedInputStream(in)).read();
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.FINE, "Cannot use the index of " + entry.name() + ", so its classes are read", e);
            return null;
        }
    }
}
