package dev.graft.it.ejb;

import static dev.graft.it.Checks.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.persistence.Postgres;
import dev.graft.it.persistence.Sql;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Persistent timers when servers are killed. */
@Needs(Needs.Feature.EMBEDDED)
@Exhaustive
class DurableTimersIT {
    private static final String XA = "org.h2.jdbcx.JdbcDataSource";

    @TempDir
    Path folder;

    private Server start() {
        return ServerKind.current()
                .create()
                .withOptions("-Dgraft.transactions.folder=" + folder.resolve("log"))
                .start();
    }

    private static WebArchive war(String driver, String className, String url, String more) {
        return withDatabase(Checks.war("timers", ReminderApp.class, Sql.class), driver, className, url, more);
    }

    private static WebArchive withDatabase(WebArchive war, String driver, String className, String url, String more) {
        return Enterprise.with(war, driver)
                .setWebXML(Wars.webXml(more + """
                <data-source><name>java:app/db</name><class-name>%s</class-name><url>%s</url><user>graft</user><password>%s</password></data-source>""".formatted(className, url, Postgres.PASSWORD)));
    }

    private WebArchive onH2(String className, String more) {
        return war(PersistenceJars.H2, className, "jdbc:h2:" + folder + "/db;WRITE_DELAY=0;REUSE_SPACE=FALSE", more);
    }

    @Test
    void aTimeOutThatIsKilledFiresOnceAfterTheStartAndTheFolderMovesToADatabase() {
        try (Server server = start()) {
            Browser user = new Browser(server.deploy(onH2(XA, "")));
            user.get("do/order?name=far&steps=timer");
            user.get("do/hang");
            user.get("do/remind?after=0&every=0");
            server.process().await(0, "waiting at the time-out");
            server.process().kill();
        }
        try (Server server = start()) {
            Browser user = new Browser(server.deploy(onH2(XA, "")));
            eventually(() -> assertThat(user.get("do/state")).isEqualTo("1 [far] [rung]"));
            server.undeploy("timers");

            server.deploy(onH2(XA, Wars.parameter("graft.timers.dataSource", "java:app/db")));
            assertThat(server.process().output(0)).containsPattern("Moved 2 timers from .* to the table graft_timers");
            assertThat(user.get("do/state")).isEqualTo("1 [far] [rung]");
            user.get("do/remind?after=0&every=0");
            eventually(() -> assertThat(user.get("do/state")).isEqualTo("1 [far] [rung, rung]"));
        }
    }

    /** Before the decision both roll back. After it both commit, whichever had done so. */
    @ParameterizedTest
    @ValueSource(strings = {XA, "org.h2.Driver"})
    void aKillBetweenTheCommitsOfTheFolderAndTheDatabaseLosesNeither(String className) {
        List<String> crashes = List.of(
                "name=a&steps=timer,row,prepare", "name=b&steps=timer,commit,row", "name=c&steps=row,commit,timer");
        List<String> states = List.of("1 [] []", "1 [] []", "1 [b] [b]", "1 [b, c] [b, c]");
        List<String> files = List.of("prepared timer", "timer timer", "prepared timer timer");
        for (int round = 0; round < states.size(); round++) {
            try (Server server = start()) {
                Browser user = new Browser(server.deploy(onH2(className, "")));
                assertThat(user.get("do/state")).as("round %d", round).isEqualTo(states.get(round));
                assertThat(kindsOfFiles()).doesNotContain("prepared");
                if (round < crashes.size()) {
                    CompletableFuture<?> unused = user.fetchLater("do/order?" + crashes.get(round));
                    server.process().await(0, "waiting at the halt");
                    server.process().kill();
                    assertThat(kindsOfFiles())
                            .as("after the kill of round %d", round)
                            .isEqualTo(files.get(round));
                }
            }
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aCopyThatGoesOnTakesOverTheTimersOfOneThatStops() {
        try (Server old = start();
                Server current = start()) {
            new Browser(old.deploy(onH2(XA, ""))).get("do/order?name=kept&steps=timer");
            Browser user = new Browser(
                    current.deploy(war(PersistenceJars.H2, XA, "jdbc:h2:mem:current;DB_CLOSE_DELAY=-1", "")));
            assertThat(user.get("do/state")).isEqualTo("1 [] []");
            old.undeploy("timers");
            eventually(() -> assertThat(user.get("do/state")).isEqualTo("1 [kept] []"));
        }
    }

    private String kindsOfFiles() {
        return Project.list(Project.list(folder.resolve("log")).get(0).resolve("timers")).stream()
                .map(file -> file.toString().replaceFirst(".*\\.", ""))
                .sorted()
                .collect(joining(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.postgresql.xa.PGXADataSource", "org.postgresql.Driver"})
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void twoNodesCommitEachExpiryOnceThoughOneIsKilledInATimeOut(String className) throws Exception {
        try (Postgres postgres = new Postgres();
                Server first = start();
                Server second = start()) {
            WebArchive war = war(
                    PersistenceJars.POSTGRESQL,
                    className,
                    postgres.url("one"),
                    Wars.parameter("graft.timers.dataSource", "java:app/db"));
            Browser doomed = new Browser(first.deploy(war));
            Browser survivor = new Browser(second.deploy(war));
            assertThat(survivor.get("do/state")).as("a schedule exists once").isEqualTo("1 [] []");

            doomed.get("do/remind?after=0&every=50");
            eventually(() -> assertThat(expiries(survivor)).hasSizeGreaterThan(40));
            doomed.get("do/hang");
            first.process().await(0, "waiting at the time-out");
            int before = expiries(survivor).size();
            first.process().kill();

            eventually(() -> assertThat(expiries(survivor)).hasSizeGreaterThan(before + 40));
            List<Long> all = expiries(survivor);
            assertThat(all)
                    .isEqualTo(LongStream.iterate(all.get(0), due -> due + 50)
                            .limit(all.size())
                            .boxed()
                            .toList());
            assertThat(Checks.warnings(second.process().output(0))).isEmpty();
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aBuildThatFailsBesideTheRunningOneLeavesItsTimers() throws Exception {
        String driver = "org.postgresql.Driver";
        String inTable = Wars.parameter("graft.timers.dataSource", "java:app/db");
        try (Postgres postgres = new Postgres();
                Server running = start();
                Server beside = start()) {
            String url = postgres.url("one");
            Browser user = new Browser(running.deploy(war(PersistenceJars.POSTGRESQL, driver, url, inTable)));
            user.get("do/order?name=kept&steps=timer");
            WebArchive withoutTheseBeans = Enterprise.withSources(
                    withDatabase(Checks.war("timers"), PersistenceJars.POSTGRESQL, driver, url, inTable),
                    "@Singleton @Startup public class Broken { @PostConstruct void fail() { throw new IllegalStateException(\"not today\"); } @Schedule(year = \"2998\") void other() {} }");

            assertThat(beside.tryDeploy(withoutTheseBeans)).isFalse();

            assertThat(beside.process().output(0)).contains("not today");
            assertThat(user.get("do/state"))
                    .as("the count of schedules, the timers and the rows")
                    .isEqualTo("1 [kept] []");
        }
    }

    private static List<Long> expiries(Browser user) {
        return user.get("do/events").lines().map(Long::valueOf).toList();
    }
}
