package dev.graft.it.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.*;
import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.harness.*;
import dev.graft.it.session.Bytes;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** Weld Servlet's context types, in a session bean that is stored. */
@AlsoWithoutShortcuts
class HttpContextsIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("http-contexts", HttpContextsApp.class, Bytes.class);
    }

    @Test
    void anApplicationListsAndEndsItsConversations() {
        String first = user.get("do/begin");
        String second = user.get("do/begin");
        String third = user.get("do/begin");
        user.get("do/restore");
        assertThat(user.get("do/list")).isEqualTo("[1, 2, 3]");
        assertThat(anotherUser().get("do/list")).isEqualTo("[]");
        user.get("do/end?2");
        assertDestroyedOnce(second);
        assertThat(user.get("do/list")).isEqualTo("[1, 3]");
        user.get("do/endAll?cid=3");
        assertDestroyedOnce(first + " " + third);
        assertThat(user.get("do/list")).isEqualTo("[]");
    }

    @Test
    void theOthersShowTheBeansOfTheRequest() {
        assertThat(user.get("do/show"))
                .isEqualTo(
                        "lists the bean=true, session valid=true, qualified is HTTP=true, unqualified is bound=true");
    }

    @Test
    void whatWouldTakeAContextFromItsRequestThrowsAndNamesTheRemedy() {
        assertThat(user.get("do/takeAway").lines())
                .hasSize(6)
                .allMatch(line -> line.contains("dev.graft.CapturedContexts"));
    }

    @Test
    void aStoredBeanCanForwardWithItsRequest() {
        user.get("do/list");
        user.get("do/restore");
        assertThat(user.get("do/forward")).isEqualTo("[]");
    }
}
