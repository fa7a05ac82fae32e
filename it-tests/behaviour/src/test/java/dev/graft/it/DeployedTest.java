package dev.graft.it;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import java.net.URL;
import java.util.List;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.junit.jupiter.api.BeforeEach;

/** A test of one application that Arquillian deploys. Each test method is a new user with an empty journal. */
@ArquillianTest
public abstract class DeployedTest {
    @ArquillianResource
    private URL url;

    protected Browser user;
    private long mark;

    /** The last request of the test before may still be ending, since a server can send the response first. */
    private List<String> endsOfEarlierBeans = List.of();

    @BeforeEach
    void arrive() {
        user = anotherUser();
        if (clearsJournal()) {
            endsOfEarlierBeans = Checks.clearJournal(user).stream()
                    .filter(line -> line.matches("created [a-z]+:[0-9a-f]{8}"))
                    .map(line -> line.replace("created", "destroyed"))
                    .toList();
        }
        mark = SharedServer.get().process().mark();
    }

    protected boolean clearsJournal() {
        return true;
    }

    protected Browser anotherUser() {
        return new Browser(url);
    }

    protected List<String> journal() {
        return Checks.journal(user).stream()
                .filter(line -> !endsOfEarlierBeans.contains(line))
                .toList();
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
