package dev.graft.internal.persistence.transaction;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.graft.internal.application.Application;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder in which Narayana records its decisions to commit, held by one running application, and the node name by
 * which the databases know that application's transactions.
 */
public final class TransactionLog {
    public static final Setting FOLDER =
            new Setting("graft.transactions.folder", Setting.Format.FOLDER, "graft-transactions");
    public static final Setting NODE = new Setting(
            "graft.transactions.node",
            new Setting.Format("[A-Za-z0-9._-]{1,19}", "up to 19 letters, digits, dots, dashes and underscores"),
            "");

    private static final String CLAIM = "dev.graft.transactions:";
    private static final String UNFINISHED = "unfinished";

    private final Path folder;
    private final FileChannel lock;
    private final boolean unfinished;
    private final List<String> nodeNames = new ArrayList<>();

    private TransactionLog(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
        this.unfinished = Files.exists(folder.resolve(UNFINISHED));
    }

    /** A dry run stays in the folder for data that it was given, since the setting may name a real log. */
    public static TransactionLog open(
            Application description, String virtualHost, ApplicationSettings settings, boolean dryRun) {
        String parent = dryRun ? FOLDER.defaultValue() : settings.text(FOLDER);
        String application = virtualHost + (description.name().isEmpty() ? "/ROOT" : description.name());
        TransactionLog log = null;
        try {
            log = claim(
                    Files.createDirectories(description.dataFolder().resolve(parent))
                            .toRealPath(),
                    application.replaceAll("[^A-Za-z0-9-]", "_"));
            log.begin(settings.text(NODE));
            settings.settle(NODE, log.nodeNames.get(0), "the transaction log");
            return log;
        } catch (IOException | InvalidPathException e) {
            if (log != null) {
                log.close(false);
            }
            throw new ProblemException(
                    "the transaction log in " + Text.plain(parent),
                    "It cannot be written: " + Text.plain(e.toString()) + ".",
                    "Set " + FOLDER.key() + " to a folder that the server may write to, and that outlasts a restart.");
        }
    }

    /** Copies of an application that run at once get a folder each. One that a crash has left behind is taken first. */
    private static TransactionLog claim(Path parent, String name) throws IOException {
        IntFunction<Path> numbered = number -> parent.resolve(number == 1 ? name : name + "." + number);
        for (int number = 1; Files.exists(numbered.apply(number)); number++) {
            TransactionLog log =
                    Files.exists(numbered.apply(number).resolve(UNFINISHED)) ? tryClaim(numbered.apply(number)) : null;
            if (log != null) {
                return log;
            }
        }
        for (int number = 1; ; number++) {
            TransactionLog log = tryClaim(Files.createDirectories(numbered.apply(number)));
            if (log != null) {
                return log;
            }
        }
    }

    private static @Nullable TransactionLog tryClaim(Path folder) throws IOException {
        // Within one process the file must not be opened twice: closing either would release the lock.
        if (System.getProperties().putIfAbsent(CLAIM + folder, "held") != null) {
            return null;
        }
        TransactionLog log = null;
        FileChannel channel = null;
        try {
            channel = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
            log = channel.tryLock() == null ? null : new TransactionLog(folder, channel);
            return log;
        } finally {
            if (log == null) {
                release(folder, channel);
            }
        }
    }

    private static void release(Path folder, @Nullable FileChannel channel) throws IOException {
        try (channel) {
            System.clearProperty(CLAIM + folder);
        }
    }

    /** {@code configuredNode} is empty if the setting is not given. */
    private void begin(String configuredNode) throws IOException {
        Path file = folder.resolve("node");
        if (Files.exists(file)) {
            nodeNames.addAll(Files.readString(file)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList());
        }
        // A system property is the same for all applications of a server, and their names must differ.
        String node = !configuredNode.isEmpty()
                ? configuredNode + "-"
                        + HexFormat.of()
                                .toHexDigits(
                                        String.valueOf(folder.getFileName()).hashCode())
                : nodeNames.stream()
                        .filter(name -> !name.contains("-"))
                        .findFirst()
                        .orElseGet(TransactionLog::randomName);
        // An earlier name is still this application's for as long as it may have transactions.
        nodeNames.removeIf(name -> !unfinished || name.equals(node));
        nodeNames.add(0, node);
        writeDurably(file, String.join("\n", nodeNames) + "\n");
        writeDurably(folder.resolve(UNFINISHED), "");
    }

    private static String randomName() {
        return UUID.randomUUID().toString().replace("-", "").substring(0, 24);
    }

    private static void writeDurably(Path file, String text) throws IOException {
        Path next = file.resolveSibling(file.getFileName() + ".new");
        Files.writeString(next, text, CREATE, WRITE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Other data of the application that takes part in its transactions can be kept below this. */
    public Path folder() {
        return folder;
    }

    /** Visits the folders that copies of the application have left after a clean stop, and holds each meanwhile. */
    public void forEachIdleCopy(Consumer<Path> visitor) throws IOException {
        String name = String.valueOf(folder.getFileName()).replaceFirst("\\.[0-9]+$", "");
        for (int number = 1; ; number++) {
            Path other = folder.resolveSibling(number == 1 ? name : name + "." + number);
            if (!Files.exists(other)) {
                return;
            }
            TransactionLog idle = tryClaim(other);
            if (idle != null) {
                try {
                    if (!idle.unfinished) {
                        visitor.accept(other);
                    }
                } finally {
                    release(other, idle.lock);
                }
            }
        }
    }

    Path records() {
        return folder.resolve("records");
    }

    /** The name for new transactions, and then any earlier ones. */
    List<String> nodeNames() {
        return List.copyOf(nodeNames);
    }

    /** Whether the last run may have left a transaction between prepare and commit. */
    boolean isUnfinished() {
        return unfinished;
    }

    /** {@code recovered} says that whatever an earlier run left has been looked after. */
    void close(boolean recovered) {
        try {
            try {
                if ((recovered || !unfinished) && !hasRecords()) {
                    Files.deleteIfExists(folder.resolve(UNFINISHED));
                }
            } finally {
                release(folder, lock);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean hasRecords() throws IOException {
        if (!Files.exists(records())) {
            return false;
        }
        try (Stream<Path> files = Files.walk(records())) {
            return files.anyMatch(Files::isRegularFile);
        }
    }

    @Override
    public String toString() {
        return Text.plain(folder.toString()) + ", as node " + nodeNames.get(0);
    }
}
