package dev.graft.it.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.*;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.*;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.springframework.boot.loader.tools.*;

@Needs(Needs.Feature.ANY_ONE_SERVER)
@Exhaustive
class JoinFacesIT {
    @Test
    void anExecutableJarRunsWithGraftInPlaceOfWeldsJars() throws IOException {
        List<Path> libraries = new ArrayList<>(Project.libraries("org.joinfaces:faces-spring-boot-starter:6.0.2"));
        assertThat(libraries.removeIf(jar -> jar.getFileName().toString().startsWith("weld-")))
                .isTrue();
        libraries.add(Project.graftJar());
        JavaArchive application = Sources.compile(
                        libraries,
                        "faces.jar",
                        """
                @org.springframework.boot.autoconfigure.SpringBootApplication(proxyBeanMethods = false)
                public class Main {
                  public static void main(String[] arguments) {
                    org.springframework.boot.SpringApplication.run(Main.class,
                        "--server.address=127.0.0.1", "--server.port=" + arguments[1], "--server.servlet.context-path=/one");
                    System.err.println("@@ started");
                  }
                }""",
                        "@Named @SessionScoped public class Visits implements Serializable { int count; public int getNext() { return ++count; } }")
                .addAsManifestResource(
                        Wars.text(
                                "<html xmlns:h='jakarta.faces.html'><h:body><h:form>visit #{visits.next}</h:form></h:body></html>"),
                        "resources/index.xhtml");
        Path folder = Project.newFolder("joinfaces");
        Path jar = Wars.export(application, folder);
        Repackager repackager = new Repackager(jar.toFile());
        repackager.setMainClass("shop.Main");
        repackager.repackage(callback -> {
            for (Path library : libraries) {
                callback.library(new Library(library.toFile(), LibraryScope.COMPILE));
            }
        });
        try (Embedding.Running running = Embedding.launch(folder, "jar", "-jar", jar.toString())) {
            Browser user = running.user("one");
            assertThat(user.get("index.xhtml")).contains("visit 1");
            assertThat(user.get("index.xhtml")).contains("visit 2");
            assertThat(running.process().output(0)).contains("Graft started /one");
        }
    }
}
