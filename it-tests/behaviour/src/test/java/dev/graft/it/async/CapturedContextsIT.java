package dev.graft.it.async;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnFelix;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

@OnFelix
@AlsoWithoutShortcuts
class CapturedContextsIT extends DeployedTest {
    private static final String NONE = "ContextNotActiveException ContextNotActiveException ContextNotActiveException";

    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("threads", ThreadsApp.class);
    }

    private void assertAllLinesAreTheSameBeans(String response, int lines) {
        assertThat(response.lines())
                .hasSize(lines)
                .containsOnly(response.lines().findFirst().orElseThrow());
        assertDestroyedOnce(Checks.id(response, "request"));
    }

    @Test
    void aChainOfFuturesSeesTheRequestsBeans() {
        assertAllLinesAreTheSameBeans(user.get("do/chain"), 3);
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void aVirtualThreadSeesThem() {
        assertAllLinesAreTheSameBeans(user.get("do/virtual"), 2);
    }

    @Test
    void aTaskCanBeTheFirstToNeedTheSession() {
        assertAllLinesAreTheSameBeans(user.get("do/first"), 2);
    }

    @Test
    void thePoolsThreadKeepsNothing() {
        user.get("do/chain");
        assertThat(user.get("do/uncaptured")).isEqualTo(NONE);
    }

    @Test
    void aRunningTaskKeepsTheBeansAliveButNotTheServersRequest() {
        String ids = user.get("do/outlive");
        awaitJournal("waiting at outlive");
        awaitEarlierRequests();
        assertThat(user.get("do/runKept").lines()).element(1).isEqualTo("IllegalStateException");
        anotherUser().get("open?outlive");
        assertDestroyedOnce(Checks.id(ids, "request"));
        assertThat(journal())
                .containsSubsequence(
                        "task saw " + ids,
                        "request: /threads/do/outlive IllegalStateException",
                        "destroyed " + Checks.id(ids, "request"));
    }

    @Test
    void aTaskThatStartsTooLateHasNoContextsEvenOnAnotherUsersThread() {
        assertDestroyedOnce(Checks.id(user.get("do/keep"), "request"));
        List<String> seen = anotherUser().get("do/runKept").lines().toList();
        assertThat(seen).containsExactly(seen.get(0), NONE, seen.get(0));
    }

    @Test
    void aTaskThatNeverRunsHoldsNoBean() {
        assertDestroyedOnce(Checks.id(user.get("do/keep"), "request"));
        eventually(() -> assertThat(user.get("do/collected")).isEqualTo("true"));
    }

    @Test
    void aBackgroundJobHasAFreshRequestContextThatCanBeCaptured() {
        String[] first = user.get("do/job").split(" ", -1);
        assertThat(first).containsExactly(first[0], first[0], "ContextNotActiveException", "ContextNotActiveException");
        assertDestroyedOnce(first[0]);
        assertThat(user.get("do/job")).doesNotContain(first[0]);
    }

    @Test
    void aRunningTaskKeepsAControllersBeansAlive() {
        String[] seen = user.get("do/controller").split(" ", -1);
        assertThat(seen[1]).isEqualTo("ContextNotActiveException");
        anotherUser().get("open?controller");
        assertDestroyedOnce(seen[0]);
        assertThat(journal()).containsSubsequence("task saw " + seen[0], "destroyed " + seen[0]);
        assertThat(user.get("do/runKept").lines()).element(1).isEqualTo(NONE);
    }

    @Test
    void aControllerLeavesARequestsContextAlone() {
        assertThat(user.get("do/controllerInRequest")).matches("(request:\\w+) false \\1");
    }

    @Test
    void graftHoldsNoMonitorWhileApplicationCodeRuns() {
        user.get("do/monitors");
        awaitJournal("monitors in @PreDestroy of B: []");
        assertThat(journal()).contains("monitors in control: [" + ThreadsApp.Do.class.getName() + "]");
        assertThat(journal().stream()
                        .filter(line -> line.startsWith("monitors") && !line.contains("control"))
                        .distinct())
                .hasSize(10)
                .allMatch(line -> line.endsWith(": []"));
    }
}
