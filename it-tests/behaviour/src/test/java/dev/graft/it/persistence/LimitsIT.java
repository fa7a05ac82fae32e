package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.ANY_ONE_SERVER)
@Slow
class LimitsIT {
    /** Holds more connections than a pool has by default, and waits for a time-out that is 60 seconds by default. */
    private static final String SERVLET = """
            @DataSourceDefinition(name = "java:app/notes", className = "org.h2.Driver", url = "jdbc:h2:mem:limits")
            @WebServlet("/do/*") public class Limits extends dev.graft.it.app.Actions {
                @Resource(lookup = "java:app/notes") DataSource database;
                @Inject UserTransaction transaction;
                public int hold() throws Exception {
                    List<java.sql.Connection> held = new ArrayList<>();
                    while (held.size() < 25) { held.add(database.getConnection()); }
                    for (java.sql.Connection each : held) { each.close(); }
                    return held.size();
                }
                public boolean timesOut() throws Exception {
                    transaction.begin();
                    long limit = System.nanoTime() + 20_000_000_000L;
                    while (transaction.getStatus() == Status.STATUS_ACTIVE && System.nanoTime() < limit) { Thread.sleep(10); }
                    boolean ended = transaction.getStatus() != Status.STATUS_ACTIVE;
                    transaction.rollback();
                    return ended;
                }
            }""";

    @Test
    void theSizeOfPoolsAndTheTimeOutOfTransactionsCanBeSetForAll() {
        try (Server server = ServerKind.current()
                .create()
                .withOptions(
                        "-Dgraft.dataSources.maxPoolSize=25", "-Dcom.arjuna.ats.arjuna.coordinator.defaultTimeout=1")
                .start()) {
            Browser user = new Browser(server.deploy(
                    Persistent.withSources(Persistent.with(Persistent.war("limits"), PersistenceJars.H2), SERVLET)));
            assertThat(user.get("do/hold")).isEqualTo("25");
            assertThat(user.get("do/timesOut")).isEqualTo("true");
        }
    }
}
