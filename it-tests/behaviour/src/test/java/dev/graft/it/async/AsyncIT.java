package dev.graft.it.async;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.OnFelix;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnFelix
@OnEveryServer
@AlsoWithoutShortcuts
class AsyncIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("async", AsyncApp.class)
                .setWebXML(Wars.webXml(
                        "<error-page><error-code>500</error-code><location>/do/errorPage</location></error-page>"));
    }

    /** Checks that these places were reached, that every place saw the same beans, and that all came before their end. */
    private String assertSameBeansIn(String... places) {
        eventually(() -> assertThat(journal()).anyMatch(line -> line.contains(" saw ")));
        String ids = journal().stream()
                .filter(line -> line.contains(" saw "))
                .findFirst()
                .orElseThrow()
                .replaceFirst(".* saw ", "");
        assertDestroyedOnce(Checks.id(ids, "request") + " " + Checks.id(ids, "conversation"));
        List<String> journal = journal();
        assertThat(journal).filteredOn(line -> line.contains(" saw ")).allMatch(line -> line.endsWith(" saw " + ids));
        for (String place : places) {
            assertThat(journal).containsSubsequence(place + " saw " + ids, "destroyed " + Checks.id(ids, "request"));
        }
        return ids;
    }

    private void assertQuietWithSameBeansIn(String... places) {
        assertSameBeansIn(places);
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void aStartedTaskAndTheListenersSeeTheRequestsBeans() {
        user.get("do/start");
        assertQuietWithSameBeansIn("servlet", "start", "onComplete", "requestDestroyed");
    }

    @Test
    void aTaskCanBeTheFirstToNeedTheSession() {
        user.get("do/firstUseInTask");
        assertThat(user.get("do/ids")).contains(Checks.id(assertSameBeansIn("start"), "session"));
    }

    @Test
    void theBeansOutlastCompletionWhileATaskStillRuns() {
        user.get("do/taskOutlastsCompletion");
        awaitJournal("waiting at late");
        assertThat(journal()).noneMatch(line -> line.startsWith("destroyed"));
        anotherUser().get("open?late");
        assertQuietWithSameBeansIn("onComplete", "start");
    }

    @ParameterizedTest
    @ValueSource(strings = {"completeAtOnce", "completeOnOwnThread"})
    void onCompleteSeesThemWhoeverCompletes(String action) {
        user.get("do/" + action);
        assertQuietWithSameBeansIn("onComplete");
    }

    @ParameterizedTest
    @ValueSource(strings = {"headerAtEnd", "headerAtEnd?dispatch=true"})
    void aRequestThatNoOtherThreadWorksForIsWholeWhenItsBeansEnd(String action) {
        user.header("Flavour", "quince").get("do/" + action);

        awaitJournal("at the end: quince jelly");
    }

    @Test
    void aDispatchSeesThem() {
        assertThat(user.get("do/dispatch?to=target")).isEqualTo("dispatched");
        assertQuietWithSameBeansIn("dispatch", "onComplete");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispatch", "timeout"})
    @Needs(Needs.Feature.SERVER_ADAPTER)
    void aListenerOnTheServersOwnContextSeesThem(String end) {
        user.get("do/traced?end=" + end);

        assertQuietWithSameBeansIn("onComplete", "traced");
    }

    @Test
    void aSecondStartAsyncKeepsThem() {
        assertThat(user.get("do/dispatch?to=again")).isEqualTo("dispatched");
        assertQuietWithSameBeansIn("dispatch", "onStartAsync", "start", "onComplete");
        assertThat(journal())
                .filteredOn(line -> line.startsWith("onStartAsync") || line.startsWith("onComplete"))
                .hasSize(2);
    }

    @Test
    void aTimeOutSeesThem() {
        user.get("do/timeout");
        assertQuietWithSameBeansIn("onTimeout", "onComplete");
    }

    @Test
    @Needs(Needs.Feature.WEB_XML)
    void theErrorPageOfATimeOutSeesThem() {
        assertThat(user.fetch("do/unhandledTimeout").statusCode()).isEqualTo(500);
        assertSameBeansIn("onTimeout", "errorPage", "onComplete");
    }

    @Test
    void anErrorSeesThem() {
        user.fetchLater("do/fail")
                .handle((response, brokenConnection) -> "done")
                .join();
        assertSameBeansIn("onError", "onComplete");
    }

    @Test
    void aRequestListenerThatThrowsDoesNotKeepThemAlive() {
        user.fetchLater("do/failInListener")
                .handle((response, brokenConnection) -> "done")
                .join();
        assertSameBeansIn("requestDestroyed");
    }

    @Test
    void aReadListenerSeesThem() {
        Browser.ok(user.post("do/read", "application/octet-stream", "x".repeat(300_000)));
        assertQuietWithSameBeansIn("onDataAvailable", "onAllDataRead", "onComplete");
    }

    @Test
    void aWriteListenerSeesThem() {
        assertThat(user.fetch("do/write?chunks=40").body()).hasSize(40 * 256 * 1024);
        assertQuietWithSameBeansIn("onWritePossible", "onComplete");
    }

    @Test
    void aClientThatLeavesWhileSendingEndsThem() throws IOException {
        try (Socket socket = user.open("POST", "do/read", "Content-Length: 1000")) {
            socket.getOutputStream().write(new byte[10]);
            eventually(() -> assertThat(journal()).anyMatch(line -> line.startsWith("onDataAvailable")));
            socket.setSoLinger(true, 0);
        }
        assertSameBeansIn("ReadListener.onError", "onComplete");
    }

    /** Repeated, since the server notices the loss at another point each time. */
    @Test
    void aClientThatLeavesWhileReceivingEndsThem() throws IOException {
        for (int client = 0; client < 150; client++) {
            try (Socket socket = anotherUser().open("GET", "do/write?chunks=4000")) {
                assertThat(socket.getInputStream().readNBytes(1000)).hasSize(1000);
                socket.setSoLinger(true, 0);
            }
            // Undertow mostly tells a WriteListener nothing of it.
            assertSameBeansIn(
                    ServerKind.current() == ServerKind.UNDERTOW ? "onWritePossible" : "WriteListener.onError",
                    "onComplete");
            Checks.clearJournal(user);
        }
    }

    /** Tomcat then calls no {@code onComplete}. */
    @Test
    @Slow
    void aClientThatLeavesBeforeTheLastBytesOfACompletedResponseEndsThem() throws IOException {
        try (Socket socket = user.open("GET", "do/stall")) {
            awaitJournal("waiting at stalled");
            socket.setSoLinger(true, 0);
        }
        anotherUser().get("open?stalled");
        assertSameBeansIn("servlet", "onTimeout");
    }

    @Test
    void completingAnotherUsersRequestMixesNothingUp() {
        CompletableFuture<HttpResponse<String>> parked = user.fetchLater("do/park");
        awaitJournal("parked");
        List<String> wakers = anotherUser().get("do/wake").lines().toList();
        Browser.ok(parked.join());
        assertThat(wakers.get(1)).isEqualTo(wakers.get(0));
        assertThat(assertSameBeansIn("onComplete").split(" ", -1))
                .doesNotContain(wakers.get(0).split(" ", -1));
    }

    @Test
    void aConversationIsLockedUntilTheRequestEndsOnAnotherThread() {
        String conversation = Checks.id(user.get("do/converse"), "conversation");
        CompletableFuture<HttpResponse<String>> parked = user.fetchLater("do/park?cid=1");
        awaitJournal("parked");
        assertThat(user.get("do/ids?cid=1")).endsWith("BusyConversationException");
        anotherUser().get("do/wake");
        Browser.ok(parked.join());
        assertThat(user.get("do/ids?cid=1")).endsWith(conversation);
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void theAsyncContextGivesBackTheObjectsThatTheServletHas() {
        assertThat(user.get("do/identity"))
                .isEqualTo("original=true, same request=true, same response=true, same context=true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "same", "captured"})
    void anAsyncObserverHasARequestContextOfItsOwnOnAnyExecutor(String executor) {
        String[] seen = user.get("do/observe?" + executor).split(" ", -1);
        assertThat(seen[1]).startsWith("request:").isNotEqualTo(seen[0]);
        assertThat(seen[2]).isEqualTo("ContextNotActiveException");
        assertThat(seen[3]).isEqualTo(seen[0]);
        assertDestroyedOnce(seen[0] + " " + seen[1]);
    }

    @Test
    void postConstructHasARequestContextOutsideAnyRequest() {
        assertThat(user.get("do/early")).startsWith("request:");
    }
}
