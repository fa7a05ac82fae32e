package dev.graft.it.session;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Wars;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnSessionsIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        String store = OwnSessionsApp.Store.class.getName();
        return Checks.war("own-sessions", OwnSessionsApp.class, Bytes.class)
                .setWebXML(Wars.webXml(Wars.filter(OwnSessionsApp.Outer.class, "/outer/*")
                        + Wars.filter(OwnSessionsApp.Store.class, "/do/*")
                        + Wars.filter(OwnSessionsApp.Silent.class, "/silent/*")
                        + Wars.filterMapping(store, "/inner/*")
                        + Wars.filterMapping(store, "/outer/*")
                        + Wars.filter(OwnSessionsApp.Inner.class, "/inner/*")));
    }

    @BeforeEach
    void chooseASession() {
        user.header("Session", UUID.randomUUID().toString());
    }

    @Test
    void aChangedBeanIsSetBeforeTheFilterStoresTheSession() {
        String id = Checks.id(user.get("do/count"), "session");
        assertThat(List.of(user.get("do/count"), user.get("do/count"))).containsExactly(id + " 2", id + " 3");
        assertThat(user.cookies()).as("the server's own session").isEmpty();
        assertThat(anotherUser().header("Session", "other").get("do/count")).doesNotContain(id);
    }

    @Test
    void soIsAConversation() {
        assertThat(List.of(user.get("do/converse"), user.get("do/converse?cid=1"), user.get("do/converse?cid=1")))
                .containsExactly("1", "2", "3");
    }

    @Test
    void theFiltersInsideItUseItsSessionToo() {
        String id = Checks.id(user.get("inner/count"), "session");
        // The response can be complete before the filters have returned.
        eventually(() -> assertThat(Integer.parseInt(user.get("inner/count").replace(id + " ", "")) % 3)
                .isEqualTo(2));
        assertThat(user.cookies()).isEmpty();
    }

    @Test
    void theFiltersOutsideItUseTheServersSession() {
        String inside = Checks.id(user.get("outer/count"), "session");
        eventually(() -> assertThat(journal())
                .anyMatch(line -> line.matches("outside saw (session:\\w+) \\1") && !line.contains(inside)));
        assertThat(user.get("do/count")).isEqualTo(inside + " 2");
    }

    @Test
    void theBeansFollowALoginThoughTheSessionFiresNoBindingEvents() {
        String id = Checks.id(user.get("silent/count"), "session");
        int count = Integer.parseInt(user.get("silent/count").replace(id + " ", ""));
        assertThat(user.get("silent/login")).isEqualTo(String.valueOf(count + 1));
        assertThat(user.get("silent/count")).isEqualTo(id + " " + (count + 2));
        assertThat(journal()).doesNotContain("destroyed " + id);
    }

    @ParameterizedTest(name = "with binding events: {0}")
    @ValueSource(booleans = {true, false})
    void aRequestThatOverlapsALoginLeavesTheBeansToTheNewSession(boolean events) {
        String id = Checks.id(user.header("Tell", String.valueOf(events)).get("silent/count"), "session");

        CompletableFuture<HttpResponse<String>> older = user.fetchLater("silent/hold?gate=hold-" + events);
        awaitJournal("waiting at hold-" + events);
        user.get("silent/login");
        user.get("open?hold-" + events);
        Browser.ok(older.join());
        assertThat(user.get("silent/count")).startsWith(id);
        assertThat(journal()).doesNotContain("destroyed " + id);
    }

    @ParameterizedTest(name = "with binding events: {0}")
    @ValueSource(booleans = {true, false})
    void soDoesOneThatEndsInTheMiddleOfIt(boolean events) {
        String id = Checks.id(user.header("Tell", String.valueOf(events)).get("silent/count"), "session");
        CompletableFuture<HttpResponse<String>> older = user.fetchLater("silent/hold?gate=older-" + events);
        awaitJournal("waiting at older-" + events);
        CompletableFuture<HttpResponse<String>> login = user.fetchLater("silent/login?gate=login-" + events);
        awaitJournal("waiting at login-" + events);
        user.get("open?older-" + events);
        Browser.ok(older.join());
        user.get("open?login-" + events);
        Browser.ok(login.join());
        assertThat(user.get("silent/count")).startsWith(id);
        assertThat(journal()).doesNotContain("destroyed " + id);
    }

    @ParameterizedTest(name = "the other request ends during the login: {0}, with binding events: {1}")
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void aLoginThatUsesNoBeanKeepsThemFromARequestThatOverlapsIt(boolean during, boolean events) {
        String id = Checks.id(user.header("Tell", String.valueOf(events)).get("silent/count"), "session");
        String gate = "-" + during + "-" + events;
        CompletableFuture<HttpResponse<String>> older = user.fetchLater("silent/hold?gate=other" + gate);
        awaitJournal("waiting at other" + gate);
        CompletableFuture<HttpResponse<String>> login = user.fetchLater("silent/login?withoutBean&gate=bare" + gate);
        awaitJournal("waiting at bare" + gate);

        for (boolean ofOther : List.of(during, !during)) {
            user.get("open?" + (ofOther ? "other" : "bare") + gate);
            Browser.ok((ofOther ? older : login).join());
            awaitEarlierRequests();
        }

        assertThat(user.get("silent/count")).startsWith(id);
        assertThat(journal()).doesNotContain("destroyed " + id);
    }

    @Test
    void invalidatingItEndsTheBeans() {
        user.get("do/count");
        assertDestroyedOnce(user.get("do/logout"));
    }
}
