package dev.graft.it.harness;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A Maven repository in which Graft's artifacts are those of this build. It is made of links: to the files of each
 * module, and to the other groups of the user's local repository. So tests install nothing there, and download nothing twice.
 */
public final class BuildRepository {
    private static final Path ROOT = create();

    private BuildRepository() {}

    public static Path path() {
        return ROOT;
    }

    private static Path create() {
        Path root = Project.path("it-tests/harness/target/repository");
        Path local = Path.of(requireNonNull(System.getProperty("it.repository"), "Run the tests through Maven"));
        linkAllBut("dev", local, root);
        linkAllBut("graft", local.resolve("dev"), root.resolve("dev"));
        linkModule(Project.path(""), root.resolve("dev/graft"));
        return root;
    }

    private static void linkAllBut(String name, Path from, Path to) {
        if (Files.isDirectory(from)) {
            Project.list(from).stream()
                    .filter(each -> !each.endsWith(name))
                    .forEach(each -> link(to.resolve(each.getFileName()), each));
        }
    }

    private static void linkModule(Path module, Path group) {
        String pom = Project.io(() -> Files.readString(module.resolve("pom.xml")))
                .replaceFirst("(?s)<parent>.*?</parent>", "");
        String id = texts("artifactId", pom).get(0);
        String name = id + "-" + Project.version("graft");
        String finalName = texts("finalName", pom).stream().findFirst().orElse(name);
        Path folder = group.resolve(id).resolve(Project.version("graft"));
        Path reduced = module.resolve("dependency-reduced-pom.xml");
        link(folder.resolve(name + ".pom"), Files.exists(reduced) ? reduced : module.resolve("pom.xml"));
        for (String ending : List.of(".jar", ".war", "-classes.jar")) {
            Path built = module.resolve("target/" + finalName + ending);
            if (Files.exists(built)) {
                link(folder.resolve(name + ending), built);
            }
        }
        texts("module", pom).forEach(child -> linkModule(module.resolve(child), group));
    }

    private static List<String> texts(String element, String xml) {
        return Pattern.compile("<" + element + ">([^<]+)<")
                .matcher(xml)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static void link(Path link, Path target) {
        try {
            Files.createDirectories(requireNonNull(link.getParent()));
            Files.createSymbolicLink(link, target);
        } catch (FileAlreadyExistsException byAnEarlierRun) {
            // It leads to the same place.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
