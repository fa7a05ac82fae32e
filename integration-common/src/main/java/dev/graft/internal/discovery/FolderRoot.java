package dev.graft.internal.discovery;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Classes in a folder. */
record FolderRoot(Path folder) implements Root {
    @Override
    public List<String> classNames() throws IOException {
        List<String> names = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path dir, BasicFileAttributes attributes) {
                // With "." on the class path, most folders here cannot be packages.
                boolean isPackage = dir.equals(folder)
                        || dir.getFileName().toString().codePoints().allMatch(Character::isJavaIdentifierPart);
                return isPackage ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = Root.className(folder.relativize(file).toString().replace(File.separatorChar, '/'));
                if (name != null) {
                    names.add(name);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                // A loop of links, or a folder that the class loader cannot read either.
                return FileVisitResult.CONTINUE;
            }
        });
        Collections.sort(names);
        return names;
    }

    @Override
    public @Nullable InputStream open(String path) throws IOException {
        File file = new File(folder.toFile(), path);
        return file.isFile() ? new FileInputStream(file) : null;
    }

    @Override
    public void close() {}
}
