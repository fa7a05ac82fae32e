package dev.graft.it.servers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.*;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.*;
import java.nio.file.Files;
import java.util.*;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.*;
import org.junit.jupiter.params.provider.*;

/** A request has one state in each application, however it comes back in. */
@ParameterizedClass
@MethodSource("graftInLib")
@OnEveryServer
class ReentryIT {
    private static Server server;

    @Parameter
    private boolean inLib;

    private final Browser user = new Browser(server.uri("home"));

    static Stream<Boolean> graftInLib() {
        return ServerKind.current().isTomcat() ? Stream.of(false, true) : Stream.of(false);
    }

    @BeforeParameterizedClassInvocation
    static void deploy(boolean inLib) {
        if (inLib) {
            server = ServerKind.current().create();
            Project.io(() -> Files.copy(Project.graftJar(), server.base().resolve("lib/graft-servlet.jar")));
            server.start();
        } else {
            server = SharedServer.get();
        }
        for (String name : List.of("home", "guest")) {
            WebArchive war = CrossContext.allow(Checks.war(name, ReentryApp.class), server)
                    .setWebXML(Wars.webXml("<error-page><location>/do/last</location></error-page>"));
            if (ServerKind.current().isTomcat()) {
                war.delete("META-INF/context.xml");
                war.addAsManifestResource(Wars.text("""
                        <Context crossContext="true"><Valve className="org.apache.catalina.valves.rewrite.RewriteValve"/></Context>"""), "context.xml")
                        .addAsWebInfResource(Wars.text("RewriteRule ^/pretty/(.*)$ /do/$1"), "rewrite.config");
            }
            if (inLib) {
                war.delete("WEB-INF/lib/graft-servlet.jar");
            }
            server.deploy(war);
        }
    }

    @AfterParameterizedClassInvocation
    static void undeploy(boolean inLib) {
        server.undeploy("home");
        server.undeploy("guest");
        if (inLib) {
            server.close();
        }
    }

    private void assertOneState(String path, String application, int visits) {
        String mark = UUID.randomUUID().toString();
        List<String> seen = user.header("Mark", mark)
                .fetch(path)
                .body()
                .lines()
                .filter(line -> line.startsWith("/" + application + " "))
                .toList();
        assertThat(seen).hasSize(visits).containsOnly(seen.get(0));
        Browser there = new Browser(server.uri(application));
        Checks.assertDestroyedOnce(there, Checks.id(seen.get(0), "request"));
        assertThat(Checks.journal(there)).containsOnlyOnce("began " + mark);
    }

    @ParameterizedTest
    @CsvSource({"last, 1", "later, 2", "fail, 2", "twice, 3"})
    @Needs(Needs.Feature.TOMCAT)
    void afterARewrite(String action, int visits) {
        assertOneState("pretty/" + action, "home", visits);
    }

    @ParameterizedTest
    @ValueSource(strings = {"later", "fail"})
    void inALaterDispatch(String action) {
        assertOneState("do/" + action, "home", 2);
    }

    @Test
    void whenAnotherApplicationIncludesItInTurn() {
        assertOneState("do/twice", "home", 3);
    }

    @Test
    void whenAnotherApplicationIncludesItTwice() {
        assertOneState("do/twice", "guest", 3);
    }

    @Test
    void theLastBeansOfAnIncludedApplicationHaveItsOwnSession() {
        String mark = UUID.randomUUID().toString();
        List<String> sessions =
                user.header("Mark", mark).get("do/wrapped").lines().toList();

        assertThat(sessions).hasSize(2).doesNotHaveDuplicates();
        Browser guest = new Browser(server.uri("guest"));
        Checks.eventually(
                () -> assertThat(Checks.journal(guest)).contains("left " + mark + " with " + sessions.get(1)));
        assertThat(user.get("do/wrapped")).startsWith(sessions.get(0));
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void aRequestThatTheApplicationMakesUpEndsWithItsDispatch() {
        Checks.assertDestroyedOnce(user, Checks.id(user.get("do/madeUp"), "request"));
    }
}
