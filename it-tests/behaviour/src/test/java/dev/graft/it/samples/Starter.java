package dev.graft.it.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Child;
import dev.graft.it.harness.Maven;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** The helpdesk sample, built outside this project from the BOM and the starter, for the libraries that Maven gives it. */
public final class Starter {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>shop</groupId><artifactId>helpdesk</artifactId><version>1</version><packaging>war</packaging>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencyManagement><dependencies>
                <dependency><groupId>dev.graft</groupId><artifactId>graft-bom</artifactId><version>%s</version><type>pom</type><scope>import</scope></dependency>
              </dependencies></dependencyManagement>
              <dependencies>
                                <dependency><groupId>jakarta.platform</groupId><artifactId>jakarta.jakartaee-web-api</artifactId><version>10.0.0</version><scope>provided</scope></dependency>
                <dependency><groupId>dev.graft</groupId><artifactId>graft-web-profile</artifactId></dependency>%3$s

                <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version><scope>provided</scope></dependency>
              </dependencies>
              <build>
                <finalName>helpdesk</finalName>
                <sourceDirectory>%2$s/java</sourceDirectory>
                <resources><resource><directory>%2$s/resources</directory></resource></resources>
                <plugins>
                  <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
                  <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
                  <plugin><artifactId>maven-war-plugin</artifactId><version>3.5.1</version><configuration><warSourceDirectory>%2$s/webapp</warSourceDirectory></configuration></plugin>
                </plugins>
              </build>
            </project>""";

    private static final Map<String, Path> BUILT = new ConcurrentHashMap<>();

    private Starter() {}

    /** The folder of the built project. */
    static Path project() {
        return BUILT.computeIfAbsent("", Starter::build);
    }

    public static Child underJettyRun(int port) {
        Path project = written("");
        Path pom = project.resolve("pom.xml");
        Project.write(
                pom,
                Project.io(() -> Files.readString(pom))
                        .replace("</plugins>", """
        <plugin><groupId>org.eclipse.jetty.ee10</groupId><artifactId>jetty-ee10-maven-plugin</artifactId><version>12.1.8</version>
          <configuration><httpConnector><host>127.0.0.1</host><port>%d</port></httpConnector></configuration>
        </plugin></plugins>""".formatted(port))
                        .replaceFirst("<sourceDirectory>.*\\s*<resources>.*", ""));
        return Maven.run(project, "jetty:run");
    }

    private static Path written(String moreDependencies) {
        Path project = Project.newFolder("starter");
        Project.write(
                project.resolve("pom.xml"),
                POM.formatted(
                        Project.version("graft"), Project.path("sample-webapps/helpdesk/src/main"), moreDependencies));
        return project;
    }

    private static Path build(String moreDependencies) {
        Path project = written(moreDependencies);
        try (Child maven = Maven.run(project, "compile", "war:war")) {
            assertThat(maven.awaitExit()).as(() -> maven.output(0)).isZero();
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Project.delete(project.resolve("target"))));
        return project;
    }

    public static List<Path> libraries() {
        return librariesOf(project());
    }

    public static List<Path> librariesWithSoap() {
        return librariesOf(BUILT.computeIfAbsent(
                "<dependency><groupId>dev.graft</groupId><artifactId>graft-soap</artifactId></dependency>",
                Starter::build));
    }

    private static List<Path> librariesOf(Path project) {
        return Project.list(project.resolve("target/helpdesk/WEB-INF/lib"));
    }

    /** An application with the starter, and a class from each source. */
    public static WebArchive war(String name, String... sources) {
        return ShrinkWrap.create(WebArchive.class, name + ".war")
                .addAsLibraries(Wars.files(libraries()))
                .merge(Sources.compile(libraries(), "own.jar", sources), "WEB-INF/classes");
    }
}
