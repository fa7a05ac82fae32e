package dev.graft.internal.launcher.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A temporary folder that only its owner can read. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder create() throws IOException {
        return new ScratchFolder(Files.createTempDirectory("graft-").toRealPath());
    }

    @Override
    public void close() {
        try {
            Folders.delete(path);
        } catch (IOException | UncheckedIOException e) {
            // Windows keeps a jar for as long as any class loader has it open.
            Logger.getLogger("dev.graft").log(Level.FINE, "Cannot delete " + path, e);
        }
    }
}
