package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.discovery.FatJar;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The starter where no server deploys a WAR. */
@Exhaustive
@Needs(Needs.Feature.ANY_ONE_SERVER)
class StarterOutsideAWarIT {
    private final Path folder = Project.newFolder("outside");

    @Test
    void asOneJarWithAnEmbeddedTomcat() throws IOException {
        List<Path> tomcat =
                Project.libraries("org.apache.tomcat.embed:tomcat-embed-jasper:" + Project.version("tomcat"));
        List<Path> libraries =
                Stream.concat(Starter.libraries().stream(), tomcat.stream()).toList();
        Path own = Wars.export(
                Sources.compile(
                        libraries,
                        "own.jar",
                        "@Named @RequestScoped @jakarta.faces.annotation.FacesConfig public class Page { @jakarta.transaction.Transactional public String getText() { return \"served\"; } }",
                        """
        public class Main {
            public static void main(String[] arguments) throws Exception {
                org.apache.catalina.startup.Tomcat tomcat = new org.apache.catalina.startup.Tomcat();
                tomcat.setPort(Integer.parseInt(arguments[1]));
                tomcat.getConnector().setProperty("address", "127.0.0.1");
                tomcat.addWebapp("/shop", new File(arguments[0]).getAbsolutePath());
                tomcat.start();
                System.out.println("@@ started");
                System.in.read();
            }
        }"""),
                folder);
        Project.write(folder.resolve("pages/index.xhtml"), "<html>#{page.text}</html>");
        Project.write(
                folder.resolve("pages/WEB-INF/faces-config.xml"),
                "<faces-config xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'/>");
        Path fat = FatJar.of(Stream.concat(Stream.of(own), libraries.stream()).toList(), folder);

        try (Embedding.Running running = Embedding.launch(folder, "pages", "-cp", fat.toString(), "shop.Main")) {
            assertThat(running.process().output(0)).contains("Graft started /shop");
            assertThat(running.user("shop").get("index.xhtml")).contains("served");
        }
    }

    @Test
    void underJettyRunWithoutAWarningForEachClass() {
        int port = Child.freePort();
        try (Child jetty = Starter.underJettyRun(port)) {
            jetty.await(0, "Started oejs.Server");
            assertThat(jetty.output(0)).contains("Graft started");
            assertThat(jetty.output(0)
                            .lines()
                            .filter(line -> line.contains("scanned from multiple locations"))
                            .limit(3))
                    .isEmpty();
        }
    }
}
