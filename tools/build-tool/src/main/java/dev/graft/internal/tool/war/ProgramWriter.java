package dev.graft.internal.tool.war;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.launcher.program.ClassDataArchive;
import dev.graft.internal.launcher.program.ProgramFolder;
import dev.graft.internal.launcher.program.ProgramMain;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.launcher.support.ScratchFolder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Writes the folder that runs a WAR on the server of this JVM's class path. */
public final class ProgramWriter {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final List<String> WRITTEN = List.of("run", "run.cmd", "app.jar", "app", "lib", "archive");

    private static final String NEXT = ".next";

    /** The same in each build, so that the libraries' layer of an image stays the same too. A zip file can keep it. */
    private static final FileTime TIME_OF_LIBRARIES = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));

    private final Path war;
    private final Path target;
    private final boolean withArchive;
    private final boolean ownLoader;

    public ProgramWriter(Path war, Path target, boolean withArchive, boolean ownLoader) {
        this.war = war;
        this.target = target;
        this.withArchive = withArchive;
        this.ownLoader = ownLoader;
    }

    /** The program that is there stays until the new one has passed the check. The application's data stays for good. */
    public void write() throws Exception {
        requireOwnFolder();
        ProgramFolder folder = new ProgramFolder(Files.createDirectories(target).toRealPath());
        Path next = folder.root().resolve(NEXT);
        Folders.delete(next);
        try {
            writeTo(new ProgramFolder(Files.createDirectory(next)));
            for (String name : WRITTEN) {
                Folders.delete(folder.root().resolve(name));
                if (Files.exists(next.resolve(name))) {
                    Files.move(next.resolve(name), folder.root().resolve(name));
                }
            }
        } finally {
            Folders.delete(next);
        }
        if (withArchive) {
            train(folder);
        }
        LOG.info("Start the application with " + folder.root().resolve("run"));
    }

    private void writeTo(ProgramFolder folder) throws Exception {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            UnpackedWar unpacked =
                    new UnpackedWar(war, folder.webRoot(), scratch.path().resolve("classes"), folder.libraries());
            unpacked.unpack();
            JarWriter.write(folder.classes(), JarWriter.contentOf(unpacked.classes()));
            List<Path> server = copyServer(folder);
            WebAppLayout application = unpacked.layoutWith(folder.classes());
            StartExchange outcome = WarCheck.check(application, scratch.path().resolve("start"), folder.classIndex());
            application.scanIndex().write(folder.scanIndex(), folder.root(), folder.fingerprint());
            for (Path jar : Stream.concat(server.stream(), application.libraries().stream())
                    .toList()) {
                Files.setLastModifiedTime(jar, TIME_OF_LIBRARIES);
            }
            List<String> needs = new ArrayList<>(outcome.needsOfOwnLoader());
            if (ownLoader) {
                needs.add("the build asks for that");
            }
            writeMainJar(folder, new ProgramClassPath(server, application).choose(needs), scratch.path());
        }
        writeScripts(folder);
    }

    private void requireOwnFolder() {
        String[] present = Objects.requireNonNullElse(target.toFile().list(), new String[0]);
        if (!Files.exists(target.resolve("app/classes.jar"))
                && Stream.of(present).anyMatch(name -> !name.equals("data") && !name.equals(NEXT))
                && !Files.exists(target.resolve("lib/webapp"))) {
            throw new LaunchException(target
                    + " has files that Graft has not written. Name an empty folder, or one that does not exist.");
        }
    }

    private static List<Path> copyServer(ProgramFolder folder) throws IOException {
        List<Path> copies = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path jar = Path.of(entry).toRealPath();
            if (!Files.isRegularFile(jar)) {
                throw new LaunchException("The server's class path has the folder " + jar
                        + ", and a program can take only jars. Package that module first.");
            }
            if (!Files.isSameFile(jar, Jars.of(ProgramWriter.class))) {
                copies.add(Files.copy(
                        jar, Folders.withFolder(folder.serverLibraries().resolve(String.valueOf(jar.getFileName())))));
            }
        }
        return copies;
    }

    private void writeMainJar(ProgramFolder folder, List<Path> classPath, Path scratch) throws IOException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.IMPLEMENTATION_TITLE, String.valueOf(war.getFileName()));
        main.put(Attributes.Name.MAIN_CLASS, ProgramMain.class.getName());
        main.put(
                Attributes.Name.CLASS_PATH,
                classPath.stream()
                        .map(jar ->
                                folder.root().toUri().relativize(jar.toUri()).toASCIIString())
                        .collect(joining(" ")));
        Path file = scratch.resolve("manifest");
        try (OutputStream out = Files.newOutputStream(file)) {
            manifest.write(out);
        }
        JarWriter.write(folder.mainJar(), Map.of(JarFile.MANIFEST_NAME, file));
    }

    private static void writeScripts(ProgramFolder folder) throws IOException {
        for (Map.Entry<String, String> script :
                Map.of("run", "\n", "run.cmd", "\r\n").entrySet()) {
            try (InputStream in = requireNonNull(ProgramWriter.class.getResourceAsStream(script.getKey()))) {
                String text = new String(in.readAllBytes(), UTF_8).replaceAll("\r?\n", script.getValue());
                Files.writeString(folder.root().resolve(script.getKey()), text)
                        .toFile()
                        .setExecutable(true, false);
            }
        }
    }

    private static void train(ProgramFolder folder) throws IOException, InterruptedException {
        try {
            new ClassDataArchive(folder).create();
        } catch (LaunchException e) {
            LOG.warning(e.getMessage());
        }
    }
}
