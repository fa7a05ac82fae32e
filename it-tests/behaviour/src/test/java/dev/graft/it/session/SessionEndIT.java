package dev.graft.it.session;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnEveryServer;
import dev.graft.it.OnFelix;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnFelix
@OnEveryServer
class SessionEndIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("session-end", SessionEndApp.class);
    }

    private void assertEndedInItsOwnContext(String ids) {
        String bean = Checks.id(ids, "session");
        assertDestroyedOnce(bean + " " + Checks.id(ids, "conversation"));
        assertThat(journal())
                .containsOnlyOnce("listener saw " + bean, "observer saw " + bean, "@PreDestroy saw " + bean)
                .containsSubsequence("listener saw " + bean, "observer saw " + bean, "destroyed " + bean);
    }

    @Test
    void anExpiredSessionEndsInItsOwnContext() {
        assertEndedInItsOwnContext(user.get("do/arrive?name=idle&seconds=1"));
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&unbound"})
    void soDoSeveralThatAnotherUserInvalidates(String variant) {
        String first = anotherUser().get("do/arrive?name=first");
        String second = anotherUser().get("do/arrive?name=second");
        String own = user.get("do/bean");
        assertThat(user.get("do/kick?name=first&name=second" + variant).split(" ", -1))
                .containsOnly(own);
        assertEndedInItsOwnContext(first);
        assertEndedInItsOwnContext(second);
        assertThat(journal()).doesNotContain("destroyed " + own);
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void aRequestInFlightKeepsItsBeansUntilItEnds() {
        String ids = user.get("do/arrive?name=busy");
        String bean = Checks.id(ids, "session");
        CompletableFuture<HttpResponse<String>> inFlight = user.fetchLater("do/hold");
        awaitJournal("waiting at inFlight");
        anotherUser().get("do/kick?name=busy");
        assertThat(journal()).doesNotContain("destroyed " + bean);
        anotherUser().get("open?inFlight");
        assertThat(Browser.ok(inFlight.join())).isEqualTo(bean + " " + bean);
        assertEndedInItsOwnContext(ids);
    }

    @Test
    void aListenerAnObserverAndAPreDestroyMethodThatThrowStopNothing() {
        String ids = anotherUser().get("do/arrive?name=troubled&fail");
        assertThat(user.get("do/kick?name=troubled")).matches("(session:\\w+) \\1");
        assertEndedInItsOwnContext(ids);
    }

    @Test
    void aListenerThatThrowsForASessionWithoutBeansLeavesTheThreadWhereItWas() {
        anotherUser().get("do/session?name=bare&fail");
        assertThat(user.get("do/kick?name=bare")).matches("(session:\\w+) \\1");
        String created = journal().stream()
                .filter(line -> line.startsWith("listener saw"))
                .findFirst()
                .orElseThrow();
        assertDestroyedOnce(Checks.id(created, "session"));
    }

    @Test
    void removingAllAttributesEndsTheBeans() {
        String bean = user.get("do/bean");
        user.get("do/clear");
        assertDestroyedOnce(bean);
        assertThat(user.get("do/bean")).isNotEqualTo(bean);
    }

    @Test
    void sessionsThatAreNotStoredEndOnceWhenTheApplicationStops() {
        Server server = SharedServer.get();
        String ids = new Browser(server.deploy(Checks.war("stopping", SessionEndApp.class))).get("do/arrive?name=left");
        server.undeploy("stopping");
        assertThat(Checks.journal(log()))
                .containsOnlyOnce(
                        "observer saw " + Checks.id(ids, "session"),
                        "destroyed " + Checks.id(ids, "session"),
                        "destroyed " + Checks.id(ids, "conversation"));
    }

    @Test
    void theStopWaitsForARequestThatIsEnding() {
        Server server = SharedServer.get();
        Browser last = new Browser(server.deploy(Checks.war("ending", EndingApp.class)));
        CompletableFuture<?> unused = last.fetchLater("do/use");
        eventually(() -> assertThat(Checks.journal(log())).contains("waiting at stop"));
        server.undeploy("ending");
        eventually(() -> assertThat(Checks.journal(log()))
                .containsExactly("waiting at stop", "request ends", "session ends", "application ends"));
    }
}
