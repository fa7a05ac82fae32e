package dev.graft.it.persistence;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing is lost: under load, when a database restarts, and when the server is killed in the middle of a commit. */
@Needs(Needs.Feature.EMBEDDED)
@Exhaustive
class DurabilityIT {
    private static final String OPENING = "4000 4000";

    @TempDir
    Path folder;

    private Server newServer() {
        return ServerKind.current().create().withOptions("-Dgraft.transactions.folder=" + folder.resolve("log"));
    }

    @Test
    void onH2() throws Exception {
        Supplier<Server> servers = () -> Banks.onH2(newServer(), folder);
        WebArchive war = Banks.war("bank", PersistenceJars.H2);
        try (Server server = servers.get().start()) {
            concurrentTransfersKeepTheirTotal(new Browser(server.deploy(war)));
        }
        aKilledServerFinishesItsCommit(servers, war);
    }

    @Test
    void onPostgreSql() throws Exception {
        try (Postgres postgres = new Postgres()) {
            Supplier<Server> servers = () -> Banks.on(newServer(), postgres);
            WebArchive war = Banks.war("bank", PersistenceJars.POSTGRESQL);
            try (Server server = servers.get().start()) {
                // Tomcat begins by logging its command line.
                long started = server.process().mark();
                Browser user = new Browser(server.deploy(war));
                concurrentTransfersKeepTheirTotal(user);
                thePoolRecovers(user, postgres);
                server.undeploy("bank");
                eventually(() -> assertThat(
                                postgres.column("select datname from pg_stat_activity where datname in ('one', 'two')"))
                        .isEmpty());
                assertThat(server.process().output(started)).doesNotContain(Postgres.PASSWORD);
            }
            aKilledServerFinishesItsCommit(servers, war);
        }
    }

    private static void concurrentTransfersKeepTheirTotal(Browser user) throws Exception {
        user.get("bank/open");
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try {
            List<Callable<String>> transfers = IntStream.rangeClosed(1, 300)
                    .<Callable<String>>mapToObj(amount -> () -> user.get("bank/transfer?" + amount))
                    .toList();
            List<Future<String>> results = threads.invokeAll(transfers);
            int moved = 0;
            for (int amount = 1; amount <= results.size(); amount++) {
                assertThat(results.get(amount - 1).get())
                        .isEqualTo(amount % 5 == 0 ? "IllegalArgumentException" : String.valueOf(amount));
                moved += amount % 5 == 0 ? 0 : amount;
            }
            assertThat(user.get("bank/totals")).isEqualTo((4000 - moved) + " " + (4000 + moved));
        } finally {
            threads.shutdownNow();
        }
        user.get("bank/open");
    }

    private static void thePoolRecovers(Browser user, Postgres postgres) {
        postgres.stop();
        assertThat(user.get("bank/transfer?1")).endsWith("Exception");
        postgres.start();
        eventually(() -> assertThat(user.get("bank/totals")).isEqualTo(OPENING));
        eventually(() -> assertThat(IntStream.range(0, 20).mapToObj(each -> user.get("bank/totals")))
                .containsOnly(OPENING));
    }

    /** Once the decision is in the log both databases commit, and before that both roll back. */
    private void aKilledServerFinishesItsCommit(Supplier<Server> servers, WebArchive war) {
        List<String> crashes = List.of("prepare&after=2", "commit&after=0", "commit&after=1");
        List<String> totals = List.of(OPENING, OPENING, "3993 4007", "3986 4014");
        for (int round = 0; round < totals.size(); round++) {
            try (Server server = servers.get().start()) {
                Browser user = new Browser(server.deploy(war));
                assertThat(user.get("bank/totals")).as("round %d", round).isEqualTo(totals.get(round));
                assertThat(user.get("bank/prepared")).as("round %d", round).isEqualTo("[] []");
                if (round < crashes.size()) {
                    CompletableFuture<?> unused = user.fetchLater("bank/crash?step=" + crashes.get(round));
                    server.process().await(0, "journal: stopped at");
                    server.process().kill();
                } else {
                    assertThat(user.get("bank/transfer?16"))
                            .as("no lock is left")
                            .isEqualTo("16");
                    server.undeploy("bank");
                    assertThat(Project.list(folder.resolve("log")).get(0).resolve("unfinished"))
                            .as("the log is empty")
                            .doesNotExist();
                }
            }
        }
    }
}
