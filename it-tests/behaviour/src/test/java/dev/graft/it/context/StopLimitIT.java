package dev.graft.it.context;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;

/** It has a server of its own, since that loses a thread for good. */
@Slow
class StopLimitIT {
    @Test
    void anApplicationStopsAndDestroysItsBeansThoughRequestsNeverEnd() throws IOException {
        try (Server server = ServerKind.current().create().start()) {
            Browser user = new Browser(server.deploy(Checks.war("endless", EndlessApp.class)));
            String bean = user.get("do/application");
            try (Socket blocked = user.open("GET", "do/block");
                    Socket parked = user.open("GET", "do/park")) {
                eventually(() -> assertThat(Checks.journal(user)).contains("blocked", "parked"));
                server.undeploy("endless");
                assertThat(Checks.journal(server.process().output(0))).containsOnlyOnce("destroyed " + bean);
            } finally {
                // A shutdown would wait for that thread.
                server.process().kill();
            }
        }
    }
}
