package dev.graft.internal.launcher.program;

import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.LaunchException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The files of a packaged application. docs/build-tool.md describes them. */
public record ProgramFolder(Path root) {
    /** It has only a manifest, with the class path. */
    public Path mainJar() {
        return root.resolve("app.jar");
    }

    public Path serverLibraries() {
        return root.resolve("lib/server");
    }

    public Path libraries() {
        return root.resolve("lib/webapp");
    }

    /** All that changes from one build to the next. */
    public Path application() {
        return root.resolve("app");
    }

    public Path classes() {
        return application().resolve("classes.jar");
    }

    public Path webRoot() {
        return application().resolve("web");
    }

    public Path classIndex() {
        return application().resolve("classes.index");
    }

    public Path scanIndex() {
        return application().resolve("scan.index");
    }

    /** The JVM's class-data archive, and what it was made for. */
    public Path archive() {
        return root.resolve("archive");
    }

    public Path data() {
        return root.resolve("data");
    }

    /** It stands for the content of all jars. */
    public String fingerprint() throws IOException {
        return Jars.fingerprint(Stream.of(Jars.in(serverLibraries()), Jars.in(libraries()), List.of(classes()))
                .flatMap(List::stream)
                .toList());
    }

    /** The jars that the JVM loads by itself. */
    public List<Path> classPath() throws IOException {
        return Stream.of(attribute(Attributes.Name.CLASS_PATH).split(" ", -1))
                .map(link -> root.resolve(URI.create(link).getPath()))
                .toList();
    }

    private String attribute(Attributes.Name name) throws IOException {
        try (JarFile jar = new JarFile(mainJar().toFile(), false)) {
            return jar.getManifest().getMainAttributes().getValue(name);
        }
    }

    /** The application as a server sees it, in a JVM that was started with {@link #mainJar}. */
    public WebAppLayout layout(ScanIndex scanIndex) throws IOException {
        List<Path> classPath = classPath();
        for (Path jar : classPath) {
            if (!Files.isRegularFile(jar)) {
                throw new LaunchException(
                        jar + " is missing. Copy the whole folder, or package the application again.");
            }
        }
        Set<Path> shared = new HashSet<>(classPath);
        Jars.in(serverLibraries()).forEach(shared::remove);
        return new WebAppLayout(
                attribute(Attributes.Name.IMPLEMENTATION_TITLE),
                List.of(webRoot()),
                List.of(classes()),
                Jars.in(libraries()),
                shared,
                ClassLoader.getSystemClassLoader(),
                scanIndex,
                null);
    }
}
