package dev.graft.it.harness;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one server that all tests of a run share, unless they need a set-up of their own. */
public final class SharedServer {
    private static final List<String> LARGE = List.of(
            "hibernate-core",
            "byte-buddy",
            "h2",
            "narayana-jta",
            "org.eclipse.persistence.core",
            "jaxb-runtime",
            "jaxb-impl");

    private static @Nullable Server server;
    private static Consumer<Server> setUp = unchanged -> {};

    private SharedServer() {}

    /** Changes the server's set-up. Call it before anything uses the server. */
    public static synchronized void configure(Consumer<Server> configuration) {
        setUp = configuration;
    }

    /** They have no web annotations, and the search for some would take a sixth of a deployment. */
    private static void skipLargeLibraries(Server created) {
        if (created instanceof TomcatServer tomcat) {
            tomcat.edit(
                    "catalina.properties",
                    "jarsToSkip=",
                    "jarsToSkip=" + LARGE.stream().map(name -> name + "-*.jar,").collect(joining()));
        } else if (created instanceof JettyServer jetty) {
            jetty.with(
                    "EE-deploy",
                    "jetty.deploy.webInfScanJarPattern=^(?!.*/(" + String.join("|", LARGE) + ")-[^/]*$).*");
        }
    }

    public static synchronized Server get() {
        if (server == null) {
            Server created = ServerKind.current().create();
            skipLargeLibraries(created);
            setUp.accept(created);
            server = created.start();
        }
        return server;
    }
}
