package dev.graft.it.embedded;

import dev.graft.it.app.Journal;
import dev.graft.it.discovery.NamedBeans;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** The class path and the main class for embedding the server of this run. */
public record Embedding(String server, Class<?> main, List<Path> serverJars) {
    public static Embedding current() {
        return switch (ServerKind.current()) {
            case TOMCAT, TOMCAT10 ->
                new Embedding(
                        "tomcat",
                        EmbeddedTomcat.class,
                        Project.libraries("org.apache.tomcat.embed:tomcat-embed-core:" + Project.version("tomcat")));
            case FELIX -> throw new IllegalStateException("Graft has no adapter for an embedded Felix");
            case JETTY, JETTY120 ->
                new Embedding(
                        "jetty",
                        EmbeddedJetty.class,
                        Project.libraries(
                                "org.eclipse.jetty.ee10:jetty-ee10-annotations:" + Project.version("jetty"),
                                "org.eclipse.jetty:jetty-slf4j-impl:" + Project.version("jetty")));
            case UNDERTOW ->
                new Embedding(
                        "undertow",
                        EmbeddedUndertow.class,
                        Project.libraries("io.undertow:undertow-servlet:" + Project.version("undertow")));
        };
    }

    public static List<String> ways() {
        return switch (current().server()) {
            case "tomcat" -> List.of("addWebapp", "addContext");
            case "jetty" -> List.of("WebAppContext", "ServletContextHandler");
            default -> List.of("DeploymentInfo");
        };
    }

    public JavaArchive application() {
        return Wars.jar("application.jar", Embedder.class, NamedBeans.class, main)
                .addPackage(Journal.class.getPackage());
    }

    /** The adapter first, as Maven orders what a project names before what that depends on. */
    public List<Path> libraries() {
        return Stream.concat(Project.adapter(server).stream(), serverJars.stream())
                .toList();
    }

    /** Starts the program with these options, which end with its main class or its jar. */
    public static Running launch(Path folder, String how, String... options) {
        int port = Child.freePort();
        List<String> command = Child.java();
        command.addAll(List.of(options));
        command.addAll(List.of(how, String.valueOf(port)));
        Child process = new Child(folder, command);
        process.await(0, "@@ started");
        return new Running(process, port);
    }

    public record Running(Child process, int port) implements AutoCloseable {
        public Browser user(String application) {
            return new Browser(URI.create("http://127.0.0.1:" + port + "/" + application + "/"));
        }

        @Override
        public void close() {
            process.close();
        }
    }
}
