package dev.graft.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.spi.Extension;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@OnEveryServer
class BootIT {
    private static String started;
    private static String stopped;
    private static String extensions;
    private static String libraries;

    @BeforeAll
    static void startAndStopAnApplication() {
        Server server = SharedServer.get();
        WebArchive war = Checks.war("boot", BootApp.class)
                .addAsServiceProvider(Extension.class, BootApp.Portable.class)
                .addAsWebInfResource(Wars.text(""), "beans.xml")
                .addAsServiceProvider(BuildCompatibleExtension.class, BootApp.Compatible.class)
                .addAsLibraries(
                        Checks.jarOf("explicit.jar", LibraryBeans.Explicit.class)
                                .addAsManifestResource(Wars.beansXml("all", ""), "beans.xml"),
                        Checks.jarOf("implicit.jar", LibraryBeans.Implicit.class),
                        Checks.jarOf("plain.jar", LibraryBeans.OnlyInject.class, LibraryBeans.class));
        long mark = server.process().mark();
        Browser user = new Browser(server.deploy(war));
        started = server.process().output(mark);
        extensions = user.get("do/extensions");
        libraries = user.get("do/libraries");
        mark = server.process().mark();
        server.undeploy("boot");
        stopped = server.process().output(mark);
    }

    @Test
    void theContainerStartsBeforeTheApplicationsListeners() {
        assertThat(Checks.journal(started))
                .containsExactly("@Initialized /boot", "Startup", "contextInitialized: beans work");
    }

    @Test
    void theContainerStopsAfterTheApplicationsListeners() {
        assertThat(Checks.journal(stopped))
                .containsExactly(
                        "contextDestroyed: beans work",
                        "Shutdown",
                        "@BeforeDestroyed /boot",
                        "@PreDestroy",
                        "@Destroyed /boot",
                        "BeforeShutdown");
    }

    @Test
    void oneLineTellsWhatHasStarted() {
        assertThat(started.lines().filter(line -> line.contains("Graft started")))
                .singleElement()
                .asString()
                .containsPattern(
                        "INFO.*Graft started /boot on (?i:.*(tomcat|jetty|undertow).*): \\d+ beans in 3 archives, \\d+ ms");
    }

    @Test
    void nothingIsLoggedAsAWarning() {
        assertThat(Checks.warnings(started + stopped)).isEmpty();
    }

    @Test
    void bothKindsOfExtensionRun() {
        assertThat(extensions).isEqualTo("from a portable extension, true");
    }

    @Test
    void onlyLibrariesThatAreBeanArchivesGiveBeans() {
        assertThat(libraries).isEqualTo("Explicit Implicit");
    }
}
