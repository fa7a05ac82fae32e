package dev.graft.internal.discovery;

import dev.graft.internal.text.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexReader;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/** Reads the headers of one entry's classes, from its own Jandex index as far as that has them. */
final class EntryClasses {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String JANDEX = "META-INF/jandex.idx";

    private final ClassPathEntry entry;
    private final Root root;
    private final List<String> names;
    private final @Nullable IndexView ownIndex;

    /** By the position of each name. */
    private final @Nullable ClassHeader[] headers;

    /** Why a class could not be read, by its position. */
    private final Map<Integer, String> failures = new ConcurrentHashMap<>();

    EntryClasses(ClassPathEntry entry, Root root, List<String> names) {
        this.entry = entry;
        this.root = root;
        this.names = names;
        this.ownIndex = entry.isJar() ? ownIndex(entry, root) : null;
        this.headers = new ClassHeader[names.size()];
    }

    List<ClassHeader> all() {
        return read(() -> (in, name) -> ClassHeader.read(in.bytecode(name))).toList();
    }

    /** Far quicker than {@link #all}, in a library that has few annotations. */
    List<ClassHeader> annotated() {
        return read(() -> new AnnotatedFiles()::read)
                .filter(ClassHeader::isAnnotated)
                .toList();
    }

    boolean hasSkippedAny() {
        return !failures.isEmpty();
    }

    private Stream<ClassHeader> read(Supplier<FileReading> newReading) {
        Set<Integer> reported = Set.copyOf(failures.keySet());
        // A host's own archive may need the locks that this thread holds.
        int threads =
                root instanceof JarRoot || root instanceof FolderRoot ? ParallelSteps.threadsFor(names.size()) : 1;
        ParallelSteps.run(names.size(), threads, () -> {
            FileReading reading = newReading.get();
            return position -> readIfUnknown(position, reading);
        });
        new TreeMap<>(failures).forEach((position, cause) -> {
            if (!reported.contains(position)) {
                LOG.warning("Graft skips " + Text.plain(names.get(position) + " in " + entry.name()) + ": " + cause);
            }
        });
        return Arrays.stream(headers).filter(Objects::nonNull);
    }

    private void readIfUnknown(int position, FileReading reading) {
        if (headers[position] != null) {
            return;
        }
        String name = names.get(position);
        // The index of a shaded jar knows only some of its classes.
        ClassInfo indexed = ownIndex == null ? null : ownIndex.getClassByName(name);
        try {
            ClassHeader header = indexed != null ? ClassHeader.of(indexed) : reading.read(root, name);
            if (header != null && header.name().equals(name)) {
                headers[position] = header;
            }
        } catch (IOException e) {
            failures.put(position, String.valueOf(e.getMessage()));
        }
    }

    private static @Nullable IndexView ownIndex(ClassPathEntry entry, Root root) {
        try (InputStream in = root.open(JANDEX)) {
            return in == null ? null : new IndexReader(new BufferedInputStream(in)).read();
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.FINE, "Cannot use the index of " + entry.name() + ", so its classes are read", e);
            return null;
        }
    }

    /** One thread's way to read class files. Null for a class that it leaves out. */
    private interface FileReading {
        @Nullable
        ClassHeader read(Root root, String className) throws IOException;
    }
}
