package dev.graft.internal.tool.dev;

import dev.graft.internal.launcher.server.DryRunStart;
import dev.graft.internal.launcher.server.EmbeddedServer;
import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.ConsoleLog;
import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.tool.project.CompiledProject;
import dev.graft.internal.tool.project.FileStamps;
import dev.graft.internal.tool.project.Mistake;
import dev.graft.internal.tool.project.ProjectDescription;
import dev.graft.internal.tool.war.JarWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;

/** The application that the server runs. It has a copy of the project's classes, so that nothing changes under it. */
final class LiveApplication implements Closeable {
    private final EmbeddedServer server;
    private final Path folder;
    private final Path data;
    private final SharedLibraries shared;
    private final ScanIndex scanIndex = new ScanIndex();
    private final Map<Path, Map<String, String>> copied = new HashMap<>();
    private FileStamps ofLibraries = FileStamps.NONE;
    private boolean running;

    /** {@code folder} is its own to write in. {@code data} is what the application keeps for the next run. */
    LiveApplication(EmbeddedServer server, Path folder, Path data) {
        this.server = server;
        this.folder = folder;
        this.data = data;
        this.shared = new SharedLibraries(folder);
    }

    /** Returns why it has not started, or nothing. */
    List<Mistake> restart(CompiledProject project) throws Exception {
        stop();
        WebAppLayout layout = assemble(project);
        DryRunStart.requireGraft(layout);
        // A server removes what it has read, and a start that fails would lose the sessions with that.
        Folders.delete(folder.resolve("sessions"));
        Folders.copy(folder.resolve("kept-sessions"), folder.resolve("sessions"));
        StartExchange exchange = new StartExchange(layout, data);
        Path index = folder.resolve("classes.index");
        exchange.useIndex(index);
        exchange.askForIndex(index);
        List<LogRecord> errors = new CopyOnWriteArrayList<>();
        try (ConsoleLog.Scope collecting = ConsoleLog.collectErrors(errors::add);
                ConsoleLog.Scope quiet = ConsoleLog.muteWhile(exchange::hasSelfContainedReport, Level.ALL)) {
            running = server.deploy(layout, exchange);
        }
        shared.learn(exchange.librariesWithCdi(), exchange.knownLibraries());
        SourceFinder sources = new SourceFinder(project.description());
        return running
                ? List.of()
                : exchange.problems().isEmpty() ? sources.ofLog(errors) : sources.ofReport(exchange.problems(), errors);
    }

    private void stop() throws Exception {
        server.undeploy();
        if (running) {
            running = false;
            Folders.delete(folder.resolve("kept-sessions"));
            Folders.copy(folder.resolve("sessions"), folder.resolve("kept-sessions"));
        }
    }

    private WebAppLayout assemble(CompiledProject project) throws IOException {
        ProjectDescription description = project.description();
        List<Path> libraries = new ArrayList<>(description.libraries());
        description.webRoots().forEach(root -> libraries.addAll(Jars.in(root.resolve("WEB-INF/lib"))));
        FileStamps now = FileStamps.of(libraries, file -> true);
        now.changedSince(ofLibraries).forEach(scanIndex::forget);
        libraries.stream().filter(jar -> !now.files().contains(jar)).findFirst().ifPresent(jar -> {
            throw new LaunchException(
                    "The library " + jar + " is missing. Save the build's file, which runs the build again.");
        });
        List<Path> candidates = description.reloadLibraries() ? List.of() : List.copyOf(libraries);
        Map<String, Path> files = new HashMap<>();

        Path classes = folder.resolve("WEB-INF/classes");
        for (ProjectDescription.ProjectModule module : description.modules()) {
            Map<String, Path> content = project.contentOf(module);
            if (module.equals(description.modules().get(description.modules().size() - 1))) {
                CompiledProject.contentOf(description.webRoots().stream()
                                .map(root -> root.resolve("WEB-INF/classes"))
                                .toList())
                        .forEach(content::putIfAbsent);
                copy(content, classes);
            } else {
                libraries.add(pack(content, folder.resolve("WEB-INF/lib").resolve(module.name() + ".jar")));
            }
            files.putAll(content);
        }
        Set<Path> outlasting = shared.choose(candidates, !now.equals(ofLibraries), files);
        ofLibraries = now;
        // As the packaged program has them.
        libraries.sort(Comparator.comparing(Path::getFileName));
        List<Path> webRoots = new ArrayList<>(description.webRoots());
        webRoots.removeIf(root -> !Files.isDirectory(root));
        if (webRoots.isEmpty()) {
            webRoots.add(Files.createDirectories(folder.resolve("no-pages")));
        }
        return new WebAppLayout(
                description.name(),
                webRoots,
                List.of(classes),
                libraries,
                outlasting,
                shared.loader(),
                scanIndex,
                folder.resolve("sessions"));
    }

    private void copy(Map<String, Path> content, Path classes) throws IOException {
        Files.createDirectories(classes);
        Map<String, String> now = FileStamps.byName(content);
        Map<String, String> earlier = Objects.requireNonNullElse(copied.remove(classes), Map.of());
        for (Path file : Folders.filesIn(classes)) {
            if (!content.containsKey(Folders.pathOf(file, classes))) {
                Files.delete(file);
            }
        }
        for (Map.Entry<String, Path> each : content.entrySet()) {
            if (!Objects.equals(now.get(each.getKey()), earlier.get(each.getKey()))) {
                Files.copy(
                        each.getValue(),
                        Folders.withFolder(classes.resolve(each.getKey())),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        }
        copied.put(classes, now);
    }

    private Path pack(Map<String, Path> content, Path jar) throws IOException {
        Map<String, String> now = FileStamps.byName(content);
        if (!now.equals(copied.remove(jar))) {
            // A new file, since the JDK remembers the content of one that is still open.
            Files.deleteIfExists(jar);
            JarWriter.write(jar, content);
            scanIndex.forget(jar);
        }
        copied.put(jar, now);
        return jar;
    }

    @Override
    public void close() throws IOException {
        try {
            server.undeploy();
        } catch (Exception e) {
            throw new IOException(e);
        }
        shared.close();
    }
}
