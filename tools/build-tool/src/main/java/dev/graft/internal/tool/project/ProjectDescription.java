package dev.graft.internal.tool.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.launcher.support.LaunchException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * The file in which a build describes its project. docs/build-tool.md has the format.
 *
 * @param name that of the WAR
 * @param build the command that writes this file again, and makes what the tool cannot
 * @param buildFiles the files and folders whose change calls for that
 * @param modules those that are built with the application, each after its dependencies, and the application's own last
 * @param webRoots the folders of the pages and of WEB-INF
 * @param libraries the jars of WEB-INF/lib, without the modules
 * @param reloadLibraries whether no library outlasts a restart
 */
public record ProjectDescription(
        String name,
        List<String> build,
        List<Path> buildFiles,
        List<ProjectModule> modules,
        List<Path> webRoots,
        List<Path> libraries,
        boolean reloadLibraries) {

    /**
     * One module.
     *
     * @param name that of its jar, without the extension
     * @param sources the folders of its Java sources, or none if only the build can compile it
     * @param resources the folders whose files are taken as they are
     * @param outputs the folders that the build writes, whose class files count only if there are no sources
     * @param classPath the jars to compile it with
     * @param options those of javac
     */
    public record ProjectModule(
            String name,
            List<Path> sources,
            List<Path> resources,
            List<Path> outputs,
            List<Path> classPath,
            List<String> options) {}

    public static ProjectDescription read(Path file) throws IOException {
        Properties values = new Properties();
        try {
            values.load(new StringReader(textOf(Files.readAllBytes(file))));
        } catch (NoSuchFileException | IllegalArgumentException e) {
            throw new LaunchException(
                    "The description of the project, " + file + ", cannot be read: " + e
                            + ". Have the build write it again.",
                    e);
        }
        Set<String> unread = new TreeSet<>(values.stringPropertyNames());
        Function<String, List<String>> list = key -> {
            unread.remove(key);
            return values.getProperty(key, "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
        };
        Function<String, List<Path>> paths = key -> list.apply(key).stream()
                .map(each -> file.resolveSibling(each.strip()).normalize())
                .toList();
        ProjectDescription project = new ProjectDescription(
                String.join("", list.apply("name")).strip(),
                list.apply("build"),
                paths.apply("buildFiles"),
                list.apply("modules").stream()
                        .map(String::strip)
                        .map(name -> new ProjectModule(
                                requirePlain(name, file),
                                paths.apply(name + ".sources"),
                                paths.apply(name + ".resources"),
                                paths.apply(name + ".outputs"),
                                paths.apply(name + ".classPath"),
                                list.apply(name + ".options")))
                        .toList(),
                paths.apply("webRoots"),
                paths.apply("libraries"),
                Boolean.parseBoolean(
                        String.join("", list.apply("reloadLibraries")).strip()));
        if (!unread.isEmpty()) {
            throw new LaunchException(file + " has keys that the tool does not know: " + unread
                    + ". Correct them, or add their module to the key modules.");
        }
        return project;
    }

    private static String textOf(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == -1 || bytes[0] == -2);
        return new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8).replaceFirst("^\uFEFF", "");
    }

    /** It becomes the name of a folder. */
    private static String requirePlain(String name, Path file) {
        if (name.matches("\\.*|.*[/\\\\:].*")) {
            throw new LaunchException(file + " has the module \"" + name + "\". Give it a name that a file can have.");
        }
        return name;
    }
}
