package dev.graft.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Project;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.inject.WeldInstance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds what docs/architecture.md says of all modules together. It reads the classes that the build has compiled. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
class StructureIT {
    private static final Pattern OF_WELD = Pattern.compile("org[/.]jboss[/.]weld(?:[/.][a-z]\\w*)*[/.][A-Z]\\w*");

    /** The bytes of each class of the product, by its name. */
    private static Map<String, String> product;

    @BeforeAll
    static void read() {
        product = new TreeMap<>();
        Stream.of(
                        Project.list(Project.path("")).stream()
                                .filter(each -> each.getFileName().toString().startsWith("integration-")),
                        Project.list(Project.path("addons")).stream(),
                        Project.list(Project.path("hosts")).stream(),
                        Project.list(Project.path("tools")).stream()
                                .filter(each -> Files.exists(each.resolve("src/main/java"))))
                .flatMap(modules -> modules)
                .forEach(module -> product.putAll(classesOf(module)));
    }

    /** Those that have a source, and not what a module bundles. */
    private static Map<String, String> classesOf(Path module) {
        Path classes = module.resolve("target/classes");
        return Project.io(() -> {
            Map<String, String> found = new TreeMap<>();
            try (Stream<Path> files = Files.walk(classes)) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".class")).toList()) {
                    String path = classes.relativize(file).toString().replaceFirst("\\.class$", "");
                    if (Files.exists(module.resolve("src/main/java/" + path.replaceFirst("\\$.*", "") + ".java"))) {
                        found.put(
                                path.replace(File.separatorChar, '.'),
                                Files.readString(file, StandardCharsets.ISO_8859_1));
                    }
                }
            }
            return found;
        });
    }

    private static Set<String> apiOfWeld() {
        Set<String> names = new HashSet<>();
        for (Class<?> landmark : List.of(WeldInstance.class, Service.class)) {
            Signatures.classNames(landmark).forEach(names::add);
        }
        // Graft's own classes under Weld's names, for applications that come from Weld Servlet.
        names.addAll(product.keySet());
        return names;
    }

    private static Set<String> internalsNamedIn(String bytes, Set<String> api) {
        return OF_WELD.matcher(bytes)
                .results()
                .map(found -> found.group().replace('/', '.'))
                .filter(name -> !api.contains(name))
                // Weld Servlet's names, which Graft only recognizes.
                .filter(name -> !name.startsWith("org.jboss.weld.environment.servlet."))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Test
    void onlyThePackagesOfWeldNameItsInternals() {
        Set<String> api = apiOfWeld();
        Map<String, Set<String>> users = new TreeMap<>();
        product.forEach((name, bytes) -> users.put(name, internalsNamedIn(bytes, api)));
        users.values().removeIf(Set::isEmpty);
        assertThat(users)
                .as("what the search finds behind the wall")
                .containsKey("dev.graft.internal.weld.BeanManagers");

        users.keySet().removeIf(name -> name.startsWith("dev.graft.internal.weld."));

        assertThat(users).isEmpty();
    }

    @Test
    void noTwoClassesHaveOneSimpleName() {
        Map<String, List<String>> bySimpleName = product.keySet().stream()
                .filter(name -> !name.contains("$") && !name.endsWith("package-info"))
                .collect(Collectors.groupingBy(name -> name.substring(name.lastIndexOf('.') + 1)));

        assertThat(bySimpleName.values())
                .hasSizeGreaterThan(500)
                .filteredOn(names -> names.size() > 1)
                .isEmpty();
    }

    @Test
    void theSpiAndItsSampleNameNothingInternal() {
        Map<String, String> classes = classesOf(Project.path("sample-webapps/addon/commands"));
        product.forEach((name, bytes) -> {
            if (name.startsWith("dev.graft.spi.")) {
                classes.put(name, bytes);
            }
        });
        assertThat(classes).containsKeys("dev.graft.spi.Addon", "dev.graft.sample.commands.CommandsAddon");

        classes.values().removeIf(bytes -> !bytes.contains("dev/graft/internal") && !bytes.contains("org/jboss/weld"));

        assertThat(classes.keySet()).isEmpty();
    }
}
