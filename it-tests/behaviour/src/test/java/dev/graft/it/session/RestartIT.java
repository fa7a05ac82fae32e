package dev.graft.it.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class RestartIT {
    @TempDir
    Path sessions;

    static WebArchive war() {
        return Checks.war("stored", StoredApp.class).setWebXML(Wars.webXml("<distributable/>"));
    }

    private Server startAnotherServer() {
        return ServerKind.current().create().storeSessions(sessions).start();
    }

    @Test
    void beansAndConversationsSurviveARestartInAnotherFolder() {
        Browser user;
        String before;
        String basket;
        try (Server server = startAnotherServer()) {
            user = new Browser(server.deploy(war()));
            before = user.get("do/begin");
            basket = user.get("do/basket");
            server.stop();
            assertThat(Checks.journal(server.process().output(0)))
                    .as("passivation is not destruction")
                    .noneMatch(line -> line.matches("destroyed (session|conversation|tool).*"));
        }
        try (Server server = startAnotherServer()) {
            user = user.at(server.deploy(war()));
            assertThat(user.get("do/count?cid=1")).isEqualTo(before.replace(" 1 ", " 2 "));
            assertThat(user.get("do/basket")).isEqualTo(basket);
            assertThat(Checks.journal(user)).contains("intercepted Basket.use");
            user.get("do/logout");
            Checks.assertDestroyedOnce(
                    user,
                    Checks.id(before, "session") + " " + Checks.id(before, "conversation") + " "
                            + Checks.id(basket, "tool"));
            assertThat(Checks.warnings(server.process().output(0))).isEmpty();
        }
    }

    /** Weld Servlet does not start on a stock Jetty without its cdi module. */
    @Test
    @Needs(Needs.Feature.TOMCAT)
    void aSessionOfWeldServletsLosesItsBeansAndKeepsTheRest() {
        Browser user;
        String before;
        try (Server server = startAnotherServer()) {
            user = new Browser(server.deploy(Checks.withWeldServlet(war())));
            before = user.get("do/begin");
        }
        try (Server server = startAnotherServer()) {
            user = user.at(server.deploy(war()));
            assertThat(user.get("do/count")).endsWith(" 1 kept").doesNotContain(Checks.id(before, "session"));
            assertThat(server.process().output(0)).containsOnlyOnce("Dropped the beans that Weld Servlet had stored");
            assertThat(Checks.warnings(server.process().output(0))).isEmpty();
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void tomcatsFilterForStoredClassesAlsoAppliesToBeans() {
        Browser user;
        String before;
        try (Server server = startAnotherServer()) {
            user = new Browser(server.deploy(war()));
            before = user.get("do/begin");
        }
        TomcatServer tomcat = (TomcatServer) ServerKind.current().create().storeSessions(sessions);
        try (Server server = tomcat.edit(
                        "context.xml",
                        "processExpires",
                        "sessionAttributeValueClassNameFilter=\"(?!.*PerSession).*\" processExpires")
                .start()) {
            assertThat(user.at(server.deploy(war())).get("do/count?cid=1"))
                    .doesNotContain(Checks.id(before, "session"))
                    .contains(Checks.id(before, "conversation"));
            assertThat(server.process().output(0)).contains("filter for session attributes does not allow");
        }
    }
}
