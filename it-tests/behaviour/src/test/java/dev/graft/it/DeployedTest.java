package dev.graft.it;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import java.net.URL;
import java.util.List;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A test of one application that Arquillian deploys. Each test method is a new user with an empty journal. */
@ArquillianTest
public abstract class DeployedTest {
    private static long markOfClass;

    @ArquillianResource
    private URL url;

    protected Browser user;
    private long mark;

    @BeforeAll
    static void markTheLog() {
        markOfClass = SharedServer.get().process().mark();
    }

    @BeforeEach
    void arrive() {
        user = anotherUser();
        Checks.clearJournal(user);
        mark = SharedServer.get().process().mark();
    }

    @AfterEach
    void leave() {
        awaitEarlierRequests();
    }

    /** The log has what the journal has lost by being cleared. */
    @AfterAll
    static void noBeanWasDestroyedTwice() {
        assertThat(Checks.journal(SharedServer.get().process().output(markOfClass)))
                .filteredOn(Checks::isDestruction)
                .doesNotHaveDuplicates();
    }

    protected void awaitEarlierRequests() {
        Checks.awaitEarlierRequests(user);
    }

    /** The body of the response to the user, once the request has ended too. */
    protected String getAndAwaitEnd(String path) {
        String body = user.get(path);
        awaitEarlierRequests();
        return body;
    }

    protected Browser anotherUser() {
        return new Browser(url);
    }

    protected List<String> journal() {
        return Checks.journal(user);
    }

    protected void awaitJournal(String line) {
        eventually(() -> assertThat(journal()).contains(line));
    }

    protected void assertDestroyedOnce(String ids) {
        Checks.assertDestroyedOnce(user, ids);
    }

    /** What the server has printed during this test. */
    protected String log() {
        return SharedServer.get().process().output(mark);
    }
}
