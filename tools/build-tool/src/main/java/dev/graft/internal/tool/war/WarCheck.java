package dev.graft.internal.tool.war;

import dev.graft.internal.launcher.server.DryRunStart;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.ScratchFolder;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.logging.Logger;
import java.util.zip.ZipFile;

/** Fails for a WAR that would not start. One that passes gets the index of its jars. */
public record WarCheck(Path war) {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    public void run() throws Exception {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Path root = scratch.path();
            UnpackedWar unpacked = new UnpackedWar(
                    war, root.resolve("web"), root.resolve("WEB-INF/classes"), root.resolve("WEB-INF/lib"));
            unpacked.unpack();
            Path index = root.resolve("index");
            check(unpacked.layoutWith(unpacked.classes()), root.resolve("start"), index);
            add(index);
        }
    }

    /** Says what it could not check. */
    static StartExchange check(WebAppLayout application, Path scratch, Path index) throws Exception {
        StartExchange outcome = DryRunStart.of(application, scratch, exchange -> exchange.askForIndex(index));
        LOG.info("Graft has found no mistake."
                + (outcome.leftToStart().isEmpty()
                        ? ""
                        : " Only a real start can check " + String.join("; ", outcome.leftToStart()) + "."));
        return outcome;
    }

    /** The zip file system writes a new file, and puts that in place of the WAR only when it is whole. */
    private void add(Path index) throws IOException {
        FileTime time;
        try (ZipFile zip = Jars.open(war)) {
            // That of another entry, so that a reproducible build stays so.
            time = zip.entries().nextElement().getLastModifiedTime();
        }
        try (FileSystem zip = FileSystems.newFileSystem(war)) {
            Path entry = Files.write(zip.getPath(UnpackedWar.INDEX), Files.readAllBytes(index));
            Files.getFileAttributeView(entry, BasicFileAttributeView.class).setTimes(time, time, time);
        }
    }
}
