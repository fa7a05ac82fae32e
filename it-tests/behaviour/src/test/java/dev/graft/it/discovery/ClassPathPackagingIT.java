package dev.graft.it.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

@Needs(Needs.Feature.EMBEDDED)
@Exhaustive
class ClassPathPackagingIT {
    private final Embedding embedding = Embedding.current();
    private final Path folder = Project.newFolder("packaging").resolve(Shop.ODD);
    private final List<Path> libraries = Shop.libraries(folder.resolve("lib"));

    private JavaArchive application() {
        return embedding
                .application()
                .merge(Shop.classes())
                .addAsManifestResource(
                        Wars.beansXml("all", "<scan><exclude name=\"dev.graft.it.embedded.*\"/></scan>"), "beans.xml");
    }

    private void assertHasTheShopsBeans(String... options) {
        try (Embedding.Running running =
                Embedding.launch(folder.getParent(), Embedding.ways().get(0), options)) {
            assertThat(running.user("one").get("hello?beans")).isEqualTo(Shop.BEANS);
        }
    }

    private List<Path> withTheRest(Path... first) {
        return Stream.of(List.of(first), embedding.libraries())
                .flatMap(List::stream)
                .toList();
    }

    @Test
    void theOutputFoldersOfAMultiModuleBuildAndAJar() {
        Path web = folder.resolve("web/target/classes");
        Path module = folder.resolve("module/target/classes");
        Wars.unpack(Wars.export(application(), folder), web);
        Wars.unpack(libraries.get(0), module);
        assertHasTheShopsBeans(
                "-cp",
                Child.classPath(withTheRest(web, module, libraries.get(1))),
                embedding.main().getName());
    }

    private StringAsset manifest(String name, String value) {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Main-Class", embedding.main().getName());
        manifest.getMainAttributes().putValue(name, value);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return Wars.text(Project.io(() -> {
            manifest.write(bytes);
            return bytes.toString(UTF_8);
        }));
    }

    @Test
    void aManifestClassPath() {
        String links = withTheRest(libraries.toArray(Path[]::new)).stream()
                .map(jar -> folder.toUri().relativize(jar.toUri()).toASCIIString())
                .collect(joining(" "));
        assertHasTheShopsBeans(
                "-jar",
                Wars.export(application().setManifest(manifest("Class-Path", links)), folder)
                        .toString());
    }

    @Test
    void aFatJar() throws IOException {
        Path own = Wars.export(application().setManifest(manifest("Multi-Release", "true")), folder);
        Path fat = FatJar.of(withTheRest(own, libraries.get(0), libraries.get(1)), folder);
        assertHasTheShopsBeans("-jar", fat.toString());
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aSpringBootJar() throws IOException {
        List<Path> boot = Project.libraries("org.springframework.boot:spring-boot-starter-web:3.5.16");
        JavaArchive application = Sources.compile(boot, "boot.jar", """
                package boot;
                import org.springframework.boot.web.servlet.*;
                @Vetoed @org.springframework.boot.autoconfigure.SpringBootApplication(proxyBeanMethods = false)
                public class Main {
                  public static void main(String[] arguments) {
                    org.springframework.boot.SpringApplication.run(Main.class,
                        "--server.address=127.0.0.1", "--server.port=" + arguments[1], "--server.servlet.context-path=/one");
                    System.err.println("@@ started");
                  }
                  @org.springframework.context.annotation.Bean ServletContextInitializer graft() {
                    return context -> new dev.graft.GraftInitializer().onStartup(null, context);
                  }
                  @org.springframework.context.annotation.Bean ServletContextInitializer servlet() {
                    return context -> context.addServlet("hello", dev.graft.it.embedded.Embedder.Hello.class).addMapping("/hello");
                  }
                }""");
        Path jar = Wars.export(application.merge(application()), folder);
        Repackager repackager = new Repackager(jar.toFile());
        repackager.setMainClass("boot.Main");
        repackager.repackage(callback -> {
            Set<Path> names = new HashSet<>();
            for (Path library : Stream.of(libraries, boot, Project.adapter("tomcat"))
                    .flatMap(List::stream)
                    .filter(each -> names.add(each.getFileName()))
                    .toList()) {
                callback.library(new Library(library.toFile(), LibraryScope.COMPILE));
            }
        });
        assertHasTheShopsBeans("-jar", jar.toString());
    }
}
