package dev.graft.internal.discovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import org.jspecify.annotations.Nullable;

/** Where a start leaves its {@link ClassIndex} for the next. */
public final class IndexFile {
    private IndexFile() {}

    /**
     * Null for a folder that others share, such as the one that Undertow gives an application by default. Whoever can write
     * the index can hide a jar's beans, and its restrictions of access.
     */
    public static @Nullable Path in(Path folder) {
        try {
            PosixFileAttributeView posix = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
            Path ofJvm = Path.of(System.getProperty("java.io.tmpdir"));
            boolean shared = (Files.exists(ofJvm) && Files.isSameFile(folder, ofJvm))
                    || (posix != null
                            && posix.readAttributes().permissions().contains(PosixFilePermission.OTHERS_WRITE));
            return shared ? null : folder.resolve("graft-index");
        } catch (IOException missing) {
            return null;
        }
    }
}
