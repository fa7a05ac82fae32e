package dev.graft.it.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnFelix;
import dev.graft.it.harness.Browser;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnFelix
@AlsoWithoutShortcuts
class ConversationsIT extends DeployedTest {
    private static final String NONEXISTENT = "NonexistentConversationException transient=true";

    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("conversations", ConversationApp.class);
    }

    private static String bean(String shown) {
        return Checks.id(shown, "conversation");
    }

    @Test
    void aLongRunningConversationKeepsItsBeansUntilItEnds() {
        String begun = getAndAwaitEnd("do/begin");
        assertThat(begun).startsWith("1 ");
        assertThat(user.get("do/show?cid=1")).isEqualTo(begun);
        assertThat(journal()).doesNotContain("destroyed " + bean(begun));
        assertThat(user.get("do/end?cid=1")).isEqualTo("null " + bean(begun));
        assertDestroyedOnce(bean(begun));
        assertThat(user.get("do/twice?cid=1")).isEqualTo(NONEXISTENT);
    }

    @Test
    void conversationsOfOneSessionAreApart() {
        String first = getAndAwaitEnd("do/begin");
        String second = user.get("do/begin?id=trip");
        assertThat(second).startsWith("trip ").doesNotContain(bean(first));
        assertThat(user.get("do/show?cid=trip")).isEqualTo(second);
        assertThat(user.get("do/show?cid=1")).isEqualTo(first);
    }

    @Test
    void misuseIsRefusedAsCdiSpecifies() {
        user.get("do/begin?id=2");
        assertThat(user.get("do/tryBegin?id=2")).isEqualTo("IllegalArgumentException");
        assertThat(user.get("do/tryBegin?cid=2")).isEqualTo("IllegalStateException");
        assertThat(user.get("do/end")).isEqualTo("IllegalStateException");
        assertThat(List.of(getAndAwaitEnd("do/begin"), user.get("do/begin")))
                .extracting(shown -> shown.charAt(0))
                .containsExactly('1', '3');
    }

    @Test
    void theIdMayBeInAFormWhoseEncodingTheApplicationSets() {
        String begun = getAndAwaitEnd("do/begin");
        assertThat(user.postForm("do/encoding", "cid=1&city=Z%C3%BCrich")).isEqualTo(begun + " Zürich");
    }

    @Test
    void theApplicationCanReadTheBodyItself() {
        String begun = getAndAwaitEnd("do/begin");
        assertThat(user.postForm("do/body?cid=1", "a=b")).isEqualTo("a=b " + begun);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cid=1&conversationPropagation=none", "cid=1&nocid=true", "cid="})
    void propagationCanBeTurnedOff(String query) {
        String begun = getAndAwaitEnd("do/begin");
        assertThat(user.get("do/show?" + query)).startsWith("null ").doesNotContain(bean(begun));
    }

    @Test
    void anIdNeverReachesAnotherSessionsConversation() {
        getAndAwaitEnd("do/begin");
        Browser other = anotherUser();
        assertThat(other.get("do/twice?cid=1")).isEqualTo(NONEXISTENT);
        assertThat(other.cookies()).isEmpty();
        other.get("do/begin?id=own");
        assertThat(other.get("do/twice?cid=1")).isEqualTo(NONEXISTENT);
    }

    @Test
    void anUnknownIdDoesNoHarmToARequestThatUsesNoConversation() {
        assertThat(user.get("do/nothing?cid=7")).isEqualTo("nothing");
    }

    @Test
    void anIdStaysTextInTheMessage() {
        assertThat(user.get("do/message?cid=a%0D%0ASEVERE"))
                .contains("\"a\\u000d\\u000aSEVERE\"")
                .hasLineCount(1);
    }

    @Test
    void aConversationInUseIsBusy() {
        String begun = getAndAwaitEnd("do/begin");
        CompletableFuture<HttpResponse<String>> holder = user.fetchLater("do/hold?cid=1&gate=busy");
        awaitJournal("waiting at busy");
        assertThat(user.get("do/twice?cid=1")).isEqualTo("BusyConversationException transient=true");
        anotherUser().get("open?busy");
        assertThat(Browser.ok(holder.join())).isEqualTo(begun);
        assertThat(user.get("do/show?cid=1")).isEqualTo(begun);
    }

    @Test
    void theDefaultTimeOutIsTenMinutes() {
        assertThat(user.get("do/timeout")).isEqualTo("600000");
    }

    @Test
    void anAbandonedConversationTimesOutThoughItsUserNeverReturns() {
        String begun = user.get("do/begin?id=left&timeout=100");
        assertDestroyedOnce(bean(begun));
        awaitJournal("@Destroyed conversation left");
        assertThat(user.get("do/twice?cid=left")).isEqualTo(NONEXISTENT);
    }

    @Test
    void allConversationsEndWithTheirSession() {
        String used = bean(getAndAwaitEnd("do/begin"));
        String idle = bean(getAndAwaitEnd("do/begin"));
        assertThat(user.get("do/logout?cid=1")).isEqualTo(used);
        assertDestroyedOnce(used + " " + idle);
    }

    @Test
    void pastOneHundredTheLongestIdleEndsButNeverOneInUse() {
        String inUse = getAndAwaitEnd("do/begin");
        String longestIdle = getAndAwaitEnd("do/begin");
        CompletableFuture<HttpResponse<String>> holder = user.fetchLater("do/hold?cid=1&gate=limit");
        awaitJournal("waiting at limit");
        for (int begun = 2; begun < 100; begun++) {
            getAndAwaitEnd("do/begin");
        }
        assertThat(journal()).noneMatch(line -> line.startsWith("destroyed"));
        getAndAwaitEnd("do/begin");
        String next = getAndAwaitEnd("do/begin");
        assertThat(journal().stream().filter(line -> line.startsWith("@Destroyed")))
                .containsExactly("@Destroyed conversation 2", "@Destroyed conversation 3");
        assertDestroyedOnce(bean(longestIdle));
        anotherUser().get("open?limit");
        assertThat(Browser.ok(holder.join())).isEqualTo(inUse);
        assertThat(user.get("do/show?cid=102")).isEqualTo(next);
    }
}
