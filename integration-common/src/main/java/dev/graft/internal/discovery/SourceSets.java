package dev.graft.internal.discovery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gradle writes one source set to several folders: {@code classes/java/main}, {@code classes/kotlin/main} and
 * {@code resources/main}. They are one archive, as they will be when it has packed them.
 */
final class SourceSets {
    /** The groups of each name the source set. The second is where IntelliJ IDEA builds a Gradle project. */
    private static final List<Pattern> LAYOUTS = List.of(
            Pattern.compile("(?s)(.*)/(?:classes/[^/]+|resources)/([^/]+)"),
            Pattern.compile("(?s)(.*/out)/([^/]+)/(?:classes|resources)"));

    private SourceSets() {}

    static List<ClassPathEntry> joinFolders(Collection<ClassPathEntry> entries) {
        Map<Object, List<ClassPathEntry>> sets = new LinkedHashMap<>();
        entries.forEach(entry -> sets.computeIfAbsent(sourceSetOf(entry), key -> new ArrayList<>())
                .add(entry));
        List<ClassPathEntry> joined = new ArrayList<>();
        for (List<ClassPathEntry> folders : sets.values()) {
            // The archive is named after its classes.
            folders.sort(Comparator.comparing(folder -> folder.name().contains("resources")));
            ClassPathEntry first = folders.get(0);
            joined.add(new ClassPathEntry(first.url(), first.role(), List.copyOf(folders.subList(1, folders.size()))));
        }
        return joined;
    }

    private static Object sourceSetOf(ClassPathEntry entry) {
        if (!entry.isJar() && ClassPathEntry.file(entry.url()) != null) {
            for (Pattern layout : LAYOUTS) {
                Matcher path = layout.matcher(entry.identity().replace('\\', '/'));
                if (path.matches()) {
                    return List.of(path.group(1), path.group(2));
                }
            }
        }
        return new Object();
    }

    static Root rootOf(ClassPathEntry entry) {
        return new Folders(Stream.concat(Stream.of(entry), entry.companions().stream())
                .<Path>map(each -> requireNonNull(ClassPathEntry.file(each.url())))
                .map(FolderRoot::new)
                .toList());
    }

    private record Folders(List<FolderRoot> all) implements Root {
        @Override
        public List<String> names(Function<String, @Nullable String> nameOfPath) throws IOException {
            Set<String> names = new TreeSet<>();
            for (FolderRoot folder : all) {
                names.addAll(folder.names(nameOfPath));
            }
            return List.copyOf(names);
        }

        @Override
        public @Nullable InputStream open(String path) throws IOException {
            for (FolderRoot folder : all) {
                InputStream in = folder.open(path);
                if (in != null) {
                    return in;
                }
            }
            return null;
        }

        @Override
        public void close() {}
    }
}
