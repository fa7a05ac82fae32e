package dev.graft.it.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.*;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.*;
import java.util.*;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.*;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.spec.*;
import org.junit.jupiter.params.*;
import org.junit.jupiter.params.provider.*;

/** A server that lacks what its adapter needs. To get one, the adapter is made to ask for a name that no server has. */
@OnEveryServer
class UnhookableIT {
    /** Those that are needed before the start, and in it. */
    static Stream<String> names() {
        ServerKind kind = ServerKind.current();
        if (kind.isTomcat()) {
            return Stream.of("addPropertyChangeListener", "setInstanceManager", "findChildren");
        }
        return kind.isJetty()
                ? Stream.of("ClassMatcher", "getObjectFactory", "isAsyncSupported")
                : Stream.of("addThreadSetupAction", "getApplicationListeners");
    }

    @ParameterizedTest
    @MethodSource("names")
    void theDeploymentFailsWithAReportThatNamesTheVersion(String name) {
        JavaArchive graft = ShrinkWrap.createFromZipFile(
                JavaArchive.class, Project.graftJar().toFile());
        graft.getContent(path -> path.get().matches("/dev/graft/internal/(tomcat|jetty|undertow)/.*class"))
                .forEach((path, node) -> {
                    String code = new String(
                            Project.io(() -> node.getAsset().openStream().readAllBytes()), ISO_8859_1);
                    graft.delete(path);
                    graft.add(
                            new ByteArrayAsset(code.replace(name, name.toUpperCase(Locale.ROOT))
                                    .getBytes(ISO_8859_1)),
                            path);
                });
        WebArchive war = ShrinkWrap.create(WebArchive.class, "unhookable.war")
                .addAsLibrary(
                        Wars.export(graft, Project.newFolder("unhookable")).toFile());
        assertThat(SharedServer.get().deployBroken(war))
                .containsPattern("Where: .*" + ServerKind.current().release())
                .contains(
                        "Graft could not start /unhookable",
                        "cannot hook into this server",
                        name.toUpperCase(Locale.ROOT));
    }
}
