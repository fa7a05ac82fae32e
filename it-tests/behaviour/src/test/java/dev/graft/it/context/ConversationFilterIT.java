package dev.graft.it.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Wars;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

@OnEveryServer
class ConversationFilterIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("conversation-filter", ConversationApp.class)
                .setWebXML(Wars.webXml(Wars.parameter("graft.conversation.lockTimeout", 50)
                        + Wars.parameter("graft.conversation.timeout", 123456)
                        + Wars.parameter("graft.conversation.maxPerSession", 2)
                        + Wars.filter(ConversationApp.Earlier.class, "/do/*")
                        + Wars.filterMapping("CDI Conversation Filter", "/do/*")));
    }

    @Test
    void theContextIsInactiveBeforeTheFilterAndActiveAfterIt() {
        String begun = getAndAwaitEnd("do/begin");
        assertThat(journal()).contains("before the filter: ContextNotActiveException ContextNotActiveException");
        assertThat(user.get("do/show?cid=1")).isEqualTo(begun);
    }

    @Test
    void theFilterThrowsForAnUnknownIdAndLeavesATransientConversation() {
        assertThat(user.get("do/nothing?cid=7")).isEqualTo("NonexistentConversationException transient=true");
    }

    @Test
    void theFilterThrowsForABusyConversation() {
        getAndAwaitEnd("do/begin");
        CompletableFuture<HttpResponse<String>> holder = user.fetchLater("do/hold?cid=1&gate=busy");
        awaitJournal("waiting at busy");
        assertThat(user.get("do/nothing?cid=1")).isEqualTo("BusyConversationException transient=true");
        anotherUser().get("open?busy");
        Browser.ok(holder.join());
    }

    @Test
    void theTimeOutAndTheLimitAreSettings() {
        assertThat(user.get("do/timeout")).isEqualTo("123456");
        String first = getAndAwaitEnd("do/begin");
        getAndAwaitEnd("do/begin");
        getAndAwaitEnd("do/begin");
        assertDestroyedOnce(Checks.id(first, "conversation"));
    }
}
