package dev.graft.tck;

import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jboss.arquillian.container.test.impl.deployment.ArquillianDeploymentAppender;
import org.jboss.arquillian.testng.container.TestNGDeploymentAppender;
import org.jboss.shrinkwrap.api.Archive;

/** The one stock server of a run, set up as the TCK demands. */
final class TckServer {
    /** Whether Graft is in each WAR, and not once in Tomcat's lib. */
    static final boolean GRAFT_IN_WAR = !System.getProperty("tck.graft", "war").equals("server");

    /** The test framework, which is the same for all archives. The server loads it once. */
    static final List<Archive<?>> FRAMEWORK = List.of(
            new ArquillianDeploymentAppender().createAuxiliaryArchive(),
            new TestNGDeploymentAppender().createAuxiliaryArchive());

    static {
        SharedServer.configure(TckServer::setUp);
    }

    private TckServer() {}

    static Server get() {
        return SharedServer.get();
    }

    /** The library that one test expects to be installed. It has to see the CDI API, so it goes where Graft is. */
    static Path installedLibrary() {
        return Project.libraries("jakarta.enterprise:cdi-tck-ext-lib:4.1.0").get(0);
    }

    private static void setUp(Server server) {
        server.withOptions(
                "-ea",
                "-Xmx1g",
                "-DcdiTckExcludeDummy=true",
                "-Dvalidation.provider=org.hibernate.validator.HibernateValidator");
        Path lib = server.base().resolve("lib");
        if (server instanceof JettyServer jetty) {
            jetty.with("session-cache-hash", "jetty.session.invalidateOnShutdown=true");
            lib = lib.resolve("ext");
            // Some archives ask for BASIC authentication without naming a realm, which Jetty then calls "default".
            Path control = server.base().resolve("etc/control.xml");
            Project.write(control, Project.io(() -> Files.readString(control)).replace(">test<", ">default<"));
        } else if (server instanceof TomcatServer tomcat) {
            // The TCK has no WebSocket endpoints, and the search for them slows each deployment.
            tomcat.edit("context.xml", "<Context>", "<Context containerSciFilter=\"WsSci\">")
                    .edit(
                            "catalina.properties",
                            "jarsToSkip=",
                            "jarsToSkip=arquillian-core.jar,arquillian-testng.jar,");
        }
        for (Archive<?> jar : FRAMEWORK) {
            Wars.export(jar, lib);
        }
        if (!GRAFT_IN_WAR) {
            if (!(server instanceof TomcatServer)) {
                throw new IllegalArgumentException("tck.graft=server is for Tomcat. Leave it out for another server.");
            }
            for (Path jar : List.of(Project.graftJar(), installedLibrary())) {
                Project.io(() -> Files.copy(jar, server.base().resolve("lib").resolve(jar.getFileName())));
            }
        }
    }
}
