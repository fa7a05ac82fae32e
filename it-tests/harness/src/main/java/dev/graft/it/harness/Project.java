package dev.graft.it.harness;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.resolver.api.maven.ConfigurableMavenResolverSystem;
import org.jboss.shrinkwrap.resolver.api.maven.Maven;
import org.jboss.shrinkwrap.resolver.api.maven.MavenStrategyStage;
import org.jboss.shrinkwrap.resolver.api.maven.ScopeType;
import org.jboss.shrinkwrap.resolver.api.maven.coordinate.MavenDependencies;

/** The files of the build, and libraries from Maven. */
public final class Project {
    private static final Map<List<String>, List<Path>> RESOLVED = new ConcurrentHashMap<>();

    private Project() {}

    public static Path path(String fromRoot) {
        return Path.of(System.getProperty("it.root", "../.."))
                .resolve(fromRoot)
                .toAbsolutePath()
                .normalize();
    }

    public static Path graftJar() {
        return path("shaded-artifact/target/graft-servlet.jar");
    }

    /** A version from the pom, such as that of graft, weld or jetty. */
    public static String version(String of) {
        return requireNonNull(System.getProperty("it.version." + of), "Run the tests through Maven");
    }

    /** The jars of some artifacts and of all that they depend on. */
    public static List<Path> libraries(String... coordinates) {
        return RESOLVED.computeIfAbsent(
                List.of(coordinates), key -> paths(resolver().resolve(key)));
    }

    /** The file of one artifact. Without the exclusion, the poms of all its dependencies would be fetched. */
    static Path artifact(String coordinates) {
        return resolver()
                .addDependency(MavenDependencies.createDependency(
                        coordinates, ScopeType.COMPILE, false, MavenDependencies.createExclusion("*:*")))
                .resolve()
                .withoutTransitivity()
                .asSingleFile()
                .toPath();
    }

    /** The jar of a module, and those that its pom asks for. */
    public static List<Path> withDependencies(String folder, String artifact) {
        List<Path> jars = new ArrayList<>(paths(resolver()
                .loadPomFromFile(path(folder + "/pom.xml").toFile())
                .importDependencies(ScopeType.COMPILE)
                .resolve()));
        // What a module bundles is optional in its pom.
        jars.removeIf(jar -> jar.getFileName().toString().startsWith("asm-"));
        jars.add(0, path(folder + "/target/" + artifact + "-" + version("graft") + ".jar"));
        return jars;
    }

    private static ConfigurableMavenResolverSystem resolver() {
        System.setProperty("maven.repo.local", BuildRepository.path().toString());
        return Maven.configureResolver().withClassPathResolution(false);
    }

    private static List<Path> paths(MavenStrategyStage artifacts) {
        return Arrays.stream(artifacts.withTransitivity().asFile())
                .map(File::toPath)
                .toList();
    }

    /** An adapter and what Maven would put on the class path with it. */
    public static List<Path> adapter(String server) {
        List<Path> jars = new ArrayList<>(libraries(
                "org.jboss.weld:weld-core-impl:" + version("weld"),
                "org.jboss.weld:weld-lite-extension-translator:" + version("weld"),
                "io.smallrye:jandex:3.6.0"));
        for (String module : List.of("common", server)) {
            jars.add(path("integration-" + module + "/target/graft-" + module + "-" + version("graft") + ".jar"));
        }
        return jars;
    }

    /** A new folder under the target folder of the running module. */
    public static Path newFolder(String prefix) {
        return io(() -> Files.createTempDirectory(Files.createDirectories(Path.of("target/runs")), prefix + "-")
                .toAbsolutePath());
    }

    public static List<Path> list(Path folder) {
        return io(() -> {
            try (Stream<Path> files = Files.list(folder)) {
                return files.sorted().toList();
            }
        });
    }

    public static Path write(Path file, String text) {
        return io(() -> {
            Files.createDirectories(requireNonNull(file.getParent()));
            return Files.writeString(file, text);
        });
    }

    /** Replaces a text that has to be in a file. */
    public static void edit(Path file, String old, String replacement) {
        String text = io(() -> Files.readString(file));
        if (!text.contains(old)) {
            throw new IllegalArgumentException(file + " has no " + old);
        }
        write(file, text.replace(old, replacement));
    }

    /** Copies the files of a project, without what has been built. Returns the copy. */
    public static Path copy(Path from, Path to) {
        if (Files.isDirectory(from)) {
            io(() -> Files.createDirectories(to));
            list(from).stream()
                    .filter(each -> !each.endsWith("target"))
                    .forEach(each -> copy(each, to.resolve(each.getFileName())));
        } else {
            io(() -> Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES));
        }
        return to;
    }

    public static void delete(Path tree) {
        if (Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
            list(tree).forEach(Project::delete);
        }
        io(() -> Files.deleteIfExists(tree));
    }

    /** Runs code whose checked exceptions can only fail the test. */
    public static <T> T io(Callable<T> code) {
        try {
            return code.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
