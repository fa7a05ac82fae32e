package dev.graft.it.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.exporter.ExplodedExporter;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Graft runs Tomcat's WebSocket initializer early, and nothing else may change by that. */
@Needs(Needs.Feature.TOMCAT)
@OnEveryServer
class InitializersIT {
    private static TomcatServer server;

    @BeforeAll
    static void start() {
        server = (TomcatServer) ServerKind.current().create();
        // The folder itself comes before the jars in it, and so before WebSocket's initializer.
        Checks.jarOf("lib", InitializersApp.SignOn.class)
                .addAsServiceProvider(ServletContainerInitializer.class, InitializersApp.SignOn.class)
                .as(ExplodedExporter.class)
                .exportExplodedInto(server.base().resolve("lib").toFile());
        server.start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static WebArchive war(String name) {
        return Checks.addAlone(Checks.war(name), InitializersApp.Open.class, InitializersApp.Guarded.class);
    }

    private static String handshake(String application, String path) throws IOException {
        try (Socket socket = new Browser(server.uri(application))
                .open(
                        "GET",
                        path,
                        "Connection: Upgrade",
                        "Upgrade: websocket",
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==")) {
            return new String(socket.getInputStream().readNBytes(12), ISO_8859_1);
        }
    }

    @Test
    void theFilterOfAnEarlierInitializerStillGuardsAnEndpoint() throws IOException {
        server.deploy(war("guards"));

        assertThat(handshake("guards", "open")).isEqualTo("HTTP/1.1 101");
        assertThat(handshake("guards", "guarded")).isEqualTo("HTTP/1.1 403");
    }

    @Test
    void anApplicationWhoseConfigurationHasFailedStartsOnceItIsMended() throws IOException {
        assertThat(server.tryDeploy(war("mended").setWebXML(Wars.webXml("""
                <servlet><servlet-name>a</servlet-name><servlet-class>dev.graft.it.app.Journal</servlet-class></servlet>
                <servlet-mapping><servlet-name>a</servlet-name><url-pattern>/journal</url-pattern></servlet-mapping>""")))).isFalse();
        Path webXml = server.base().resolve("webapps/mended/WEB-INF/web.xml");
        Project.write(webXml, "<web-app xmlns='https://jakarta.ee/xml/ns/jakartaee' version='6.0'/>");

        assertThat(server.manage("start?path=/mended")).startsWith("OK");
        assertThat(handshake("mended", "open")).isEqualTo("HTTP/1.1 101");
    }
}
