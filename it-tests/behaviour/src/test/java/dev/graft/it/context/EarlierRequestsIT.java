package dev.graft.it.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnEveryServer;
import dev.graft.it.OnFelix;
import java.io.IOException;
import java.net.Socket;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the wait that the other tests rely on. */
@OnFelix
@OnEveryServer
class EarlierRequestsIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("earlier", LingeringApp.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"now", "later"})
    void theWaitLastsUntilTheBeansOfARequestAreDestroyed(String action) throws IOException {
        try (Socket ownConnection = user.open("GET", "do/" + action)) {
            awaitJournal("ending");
            awaitEarlierRequests();
            assertThat(journal()).containsExactly("ending", "ended");
        }
    }
}
