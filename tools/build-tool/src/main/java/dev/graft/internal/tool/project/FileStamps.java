package dev.graft.internal.tool.project;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What some files were like at one moment. It is taken for each request. A watch service would tell of a save only after a
 * while, and not at all in some containers.
 */
public record FileStamps(Map<Path, String> byFile) {
    public static final FileStamps NONE = new FileStamps(Map.of());

    /** The place and the stamp of each file, by the name that it is given. */
    public static Map<String, String> byName(Map<String, Path> content) throws IOException {
        Map<Path, String> stamps = of(content.values(), file -> true).byFile();
        Map<String, String> byName = new HashMap<>();
        content.forEach((name, file) -> byName.put(name, file + " " + stamps.get(file)));
        return byName;
    }

    /** The places may be files or folders, and need not exist. */
    public static FileStamps of(Collection<Path> places, Predicate<Path> wanted) throws IOException {
        Map<Path, String> stamps = new TreeMap<>();
        for (Path place : places) {
            Files.walkFileTree(
                    place, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (attributes.isRegularFile()
                                    && !isOfEditor(String.valueOf(file.getFileName()))
                                    && wanted.test(file)) {
                                stamps.put(
                                        file,
                                        attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS) + " " + attributes.size()
                                                + " " + attributes.fileKey());
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        /** An editor is replacing it, or it is a loop of links. */
                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            return FileVisitResult.CONTINUE;
                        }
                    });
        }
        return new FileStamps(stamps);
    }

    private static boolean isOfEditor(String name) {
        return Stream.of(".#", "._", "#", ".DS_Store").anyMatch(name::startsWith)
                || Stream.of("~", ".swp", ".swx", "___jb_tmp___", "___jb_old___")
                        .anyMatch(name::endsWith);
    }

    public Set<Path> files() {
        return byFile.keySet();
    }

    /** The files that are new or different. */
    public List<Path> changedSince(FileStamps earlier) {
        return files().stream()
                .filter(file -> !Objects.equals(byFile.get(file), earlier.byFile.get(file)))
                .toList();
    }
}
