package dev.graft.it.session;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnEveryServer;
import dev.graft.it.OnFelix;
import java.util.List;
import java.util.stream.IntStream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A login that invalidates the session and copies its attributes to the next one. */
@OnFelix
@OnEveryServer
class LoginIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("login", LoginApp.class);
    }

    private String countToTwo() {
        user.get("do/count");
        return Checks.id(user.get("do/count"), "session");
    }

    private void assertCountsOn(String bean, int from) {
        IntStream.range(from, from + 4)
                .forEach(count -> assertThat(user.get("do/count")).isEqualTo(bean + " " + count));
        assertThat(journal()).doesNotContain("destroyed " + bean);
    }

    @ParameterizedTest
    @CsvSource({"none, 3", "before, 4", "between, 4", "after, 4", "before&between&after, 6"})
    void theBeansMoveAlongAndEndWithTheNewSession(String uses, int next) {
        String bean = countToTwo();
        String cookie = user.cookies().get("JSESSIONID");
        assertThat(user.get("do/login?" + uses))
                .as("the injected session is the new one")
                .isEqualTo("true");
        assertThat(user.cookies().get("JSESSIONID")).isNotEqualTo(cookie);
        assertCountsOn(bean, next);

        assertThat(anotherUser().header("Cookie", "JSESSIONID=" + cookie).get("do/count"))
                .as("the old id")
                .doesNotContain(bean);
        user.get("do/logout");
        assertDestroyedOnce(bean);
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void soDoConversations() {
        user.get("do/converse");
        user.get("do/login?cid=1");
        assertThat(user.get("do/converse?cid=1")).isEqualTo("2");
    }

    @Test
    void eachOfTheTwoSessionsBeginsAndEndsOnce() {
        countToTwo();
        user.get("do/login");
        user.get("do/logout");
        List<String> ends = journal().stream()
                .filter(line -> line.startsWith("began "))
                .limit(2)
                .map(line -> line.replace("began ", "ended "))
                .toList();
        assertThat(ends).hasSize(2);
        eventually(() -> assertThat(journal()).containsOnlyOnceElementsOf(ends));
    }

    @Test
    void aBeanOfTheNewSessionIsNotOverwrittenByAnOldSessionWithoutAny() {
        user.get("do/converse");
        user.get("do/endConversation?cid=1");
        user.get("do/login?between");
        assertThat(user.get("do/count")).endsWith(" 2");
    }

    @Test
    void theBeansSurviveBeingTakenOutOfTheSessionAndPutBack() {
        String bean = countToTwo();
        user.get("do/takeOutAndPutBack");
        assertCountsOn(bean, 3);
    }

    @Test
    void beansThatHaveEndedAreReplacedOnceIfTheyTurnUpLater() {
        String bean = countToTwo();
        user.get("do/logout");
        assertDestroyedOnce(bean);
        user.get("do/restore");
        String next = Checks.id(user.get("do/count"), "session");
        assertThat(next).isNotEqualTo(bean);
        assertCountsOn(next, 2);
        user.get("do/logout");
        assertDestroyedOnce(bean + " " + next);
    }
}
