package dev.graft.internal.ejb.timer.store;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a folder of timers. Each is written whole or not at all, and is on the disk when a method returns. */
record TimerFiles(Path folder) {
    static final String TIMER = ".timer";
    static final String PREPARED = ".prepared";
    static final String COMMITTED = ".committed";

    List<Path> endingIn(String ending) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            // A name that begins with a dot is what macOS leaves beside a file that it has copied.
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[^.].*" + Pattern.quote(ending)))
                    .sorted()
                    .toList();
        }
    }

    void write(String name, byte[] content) throws IOException {
        Path next = Files.createDirectories(folder).resolve(name + ".new");
        // A stream, since a channel would be closed by the interrupt of a thread that is committing.
        try (FileOutputStream out = new FileOutputStream(next.toFile())) {
            out.write(content);
            out.getFD().sync();
        }
        Files.move(next, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    void delete(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name));
    }

    /** Makes the names that have come and gone durable. */
    void sync() {
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        } catch (IOException e) {
            Logger.getLogger("dev.graft").log(Level.FINEST, "Windows cannot open a folder, and needs no such step", e);
        }
    }
}
