package dev.graft.it.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.graft.it.harness.Child;
import dev.graft.it.harness.Maven;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;

/** A Maven project with the sources of the package {@code small}, as a user of Graft or of Quarkus would have it. */
final class JournalProject {
    private static final String SOURCES = "src/main/java/dev/graft/it/benchmark/small";

    /** Quarkus's dev mode refuses Maven 3.8. */
    private static final String MAVEN = "3.9.11";

    /** In the order of the table's columns. */
    enum Kind {
        QUARKUS,
        QUARKUS_WITH_ARCHIVE,
        GRAFT,
        GRAFT_STARTER
    }

    private final Kind kind;
    private final Path jdk;
    private final Path folder = Project.newFolder("journal");
    private final int port = Child.freePort();

    JournalProject(Kind kind, Path jdk) {
        this.kind = kind;
        this.jdk = jdk;
        Path module = Project.path("it-tests/benchmark");
        Project.copy(module.resolve("src/main/resources/projects/" + (isGraft() ? "graft" : "quarkus")), folder);
        Project.delete(
                Project.copy(module.resolve(SOURCES), folder.resolve(SOURCES)).resolve("package-info.java"));
        if (isGraft()) {
            String version = Project.version("graft");
            List<String> libraries = kind == Kind.GRAFT_STARTER
                    ? List.of("dev.graft:graft-web-profile:" + version)
                    : List.of(
                            "dev.graft:graft-servlet:" + version,
                            "dev.graft:graft-persistence:" + version,
                            PersistenceJars.HIBERNATE,
                            PersistenceJars.H2);
            Project.edit(folder.resolve("pom.xml"), "GRAFT_VERSION", version);
            Project.edit(
                    folder.resolve("pom.xml"),
                    "<!-- LIBRARIES -->",
                    libraries.stream().map(Maven::dependency).collect(joining()));
        }
    }

    Kind kind() {
        return kind;
    }

    private boolean isGraft() {
        return kind == Kind.GRAFT || kind == Kind.GRAFT_STARTER;
    }

    private Map<String, String> environment() {
        return Map.of(
                "JAVA_HOME",
                jdk.toString(),
                "GRAFT_HTTP_HOST",
                "127.0.0.1",
                "GRAFT_HTTP_PORT",
                String.valueOf(port),
                "QUARKUS_HTTP_PORT",
                String.valueOf(port));
    }

    void build() {
        String[] arguments =
                switch (kind) {
                    case QUARKUS -> new String[] {"package"};
                    case QUARKUS_WITH_ARCHIVE ->
                        new String[] {
                            "package",
                            "-Dquarkus.package.jar.aot.enabled=true",
                            "-Dquarkus.package.jar.aot.phase=build",
                            "-Dquarkus.package.jar.appcds.use-container=false"
                        };
                    case GRAFT, GRAFT_STARTER -> new String[] {"graft:package"};
                };
        Maven.run(MAVEN, folder, environment(), arguments).succeed();
    }

    Child launch() {
        Path program = folder.resolve(isGraft() ? "target/graft-app" : "target/quarkus-app");
        if (isGraft()) {
            return new Child(
                    program, environment(), List.of(program.resolve("run").toString()));
        }
        List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
        if (kind == Kind.QUARKUS_WITH_ARCHIVE) {
            // The JVM then fails if it cannot use the archive.
            command.addAll(
                    Files.exists(program.resolve("app.aot"))
                            ? List.of("-XX:AOTCache=app.aot", "-XX:AOTMode=on")
                            : List.of("-XX:SharedArchiveFile=app-cds.jsa", "-Xshare:on"));
        }
        command.addAll(List.of("-jar", "quarkus-run.jar"));
        return new Child(program, environment(), command);
    }

    Child develop() {
        return isGraft()
                ? Maven.run(MAVEN, folder, environment(), "graft:dev")
                : Maven.run(
                        MAVEN,
                        folder,
                        environment(),
                        "quarkus:dev",
                        "-Ddebug=false",
                        "-Dquarkus.console.enabled=false");
    }

    void edit(String old, String replacement) {
        Project.edit(folder.resolve(SOURCES).resolve("Journal.java"), '"' + old + '"', '"' + replacement + '"');
    }

    /** Stores rows until the application answers with a text. */
    void awaitRow(Child process, String text) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(5))
                .until(() -> {
                    if (!process.handle().isAlive()) {
                        throw new IllegalStateException(process.output(0));
                    }
                    return storeRow().contains(text);
                });
    }

    /** On a plain socket, since a client that fails a hundred times a second would take the cores from the launch. */
    private String storeRow() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write("POST /row HTTP/1.0\r\nHost: localhost\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
            String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
            return answer.startsWith(" 200", "HTTP/1.0".length()) ? answer : "";
        } catch (SocketException notListening) {
            return "";
        }
    }

    void delete() {
        Project.delete(folder);
    }
}
