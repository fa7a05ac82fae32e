package dev.graft.it.persistence;

import static dev.graft.it.Checks.eventually;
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
import dev.graft.it.load.LoadApp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Exhaustive
class LifecycleIT {
    private static final Pattern LOG = Pattern.compile("Transactions are logged in (.*), as node (\\S+)");

    @TempDir
    Path folder;

    private static List<MatchResult> logs(Server server) {
        return LOG.matcher(server.process().output(0)).results().toList();
    }

    @Test
    void aSessionBeanIsRestoredWithItsEntityManager() {
        WebArchive war = Banks.war("bank", PersistenceJars.H2);
        Browser user;
        try (Server server = Banks.onH2(ServerKind.current().create(), folder)
                .storeSessions(Project.io(() -> Files.createDirectories(folder.resolve("sessions"))))
                .start()) {
            user = new Browser(server.deploy(war));
            user.get("bank/open");
            assertThat(user.get("bank/visit"))
                    .isEqualTo("visits=1, one context=true, unit=two, accounts=[4], active=true");
        }
        try (Server server = Banks.onH2(ServerKind.current().create(), folder)
                .storeSessions(folder.resolve("sessions"))
                .start()) {
            assertThat(user.at(server.deploy(war)).get("bank/visit"))
                    .isEqualTo("visits=2, one context=true, unit=two, accounts=[4], active=true");
        }
    }

    /** Tomcat's manager starts an application on a thread that goes on to serve requests. */
    @Test
    @Needs(Needs.Feature.TOMCAT)
    void aTransactionThatAListenerLeavesOpenReachesNoRequest() {
        try (Server server = ServerKind.current().create().start()) {
            Browser user = new Browser(server.deploy(Persistent.withSources(Persistent.war("early"), """
                    @WebListener @WebServlet("/status") public class Early extends HttpServlet implements ServletContextListener {
                        @Inject TransactionManager manager;
                        public void contextInitialized(ServletContextEvent event) { dev.graft.it.app.Actions.attempt(() -> { manager.begin(); return ""; }); }
                        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                            response.getWriter().print(dev.graft.it.app.Actions.attempt(manager::getTransaction));
                        }
                    }""")));
            eventually(() -> {
                if (!user.get("status").equals("null")) {
                    throw new IllegalStateException("A request has inherited the transaction");
                }
                assertThat(server.process().output(0))
                        .contains("A transaction was still open at the end of a listener");
            });
        }
    }

    @Test
    void twoApplicationsShareNoLogAndNoNodeNameEvenWithTheSameSettings() {
        try (Server server = ServerKind.current().create().start()) {
            server.deploy(Persistent.war("first"));
            server.deploy(Persistent.war("second"));
            server.undeploy("first");
            server.deploy(Persistent.war("first"));
            for (String name : List.of("third", "fourth")) {
                server.deploy(Persistent.war(name)
                        .setWebXML(Wars.webXml(Wars.parameter("graft.transactions.node", "web1")
                                + Wars.parameter("graft.transactions.folder", folder))));
            }
            List<MatchResult> logs = logs(server);
            assertThat(logs.get(2).group())
                    .as("the same after a redeploy")
                    .isEqualTo(logs.get(0).group());
            assertThat(logs.stream().map(log -> log.group(1)).distinct()).hasSize(4);
            assertThat(logs.stream().map(log -> log.group(2)).distinct()).hasSize(4);
            assertThat(logs.get(0).group(1))
                    .startsWith(server.base().resolve("graft-transactions").toString());
            assertThat(logs.get(3).group()).contains("in " + folder, "node web1-");
            assertThat(Checks.warnings(server.process().output(0))).isEmpty();
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void twoServersWithOneFolderGetALogEachAndTheOneOfACrashIsTakenFirst() {
        Supplier<Server> servers = () -> ServerKind.current()
                .create()
                .withOptions("-Dgraft.transactions.folder=" + folder)
                .start();
        String ofSecond;
        try (Server first = servers.get();
                Server second = servers.get()) {
            first.deploy(Persistent.war("same"));
            second.deploy(Persistent.war("same"));
            ofSecond = logs(second).get(0).group();
            assertThat(ofSecond)
                    .contains(logs(first).get(0).group(1) + ".2")
                    .doesNotContain(logs(first).get(0).group(2));
            second.process().kill();
        }
        try (Server third = servers.get()) {
            third.deploy(Persistent.war("same"));
            assertThat(logs(third).get(0).group()).isEqualTo(ofSecond);
        }
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void anUndeployLeavesNoThreadAndNoClassLoaderWithH2() {
        redeploy(Banks.onH2(ServerKind.current().create(), folder), PersistenceJars.H2);
    }

    @Test
    @Needs(Needs.Feature.EE11)
    void anUndeployLeavesNoThreadAndNoClassLoaderWithPostgreSql() throws Exception {
        try (Postgres postgres = new Postgres()) {
            redeploy(Banks.on(ServerKind.current().create(), postgres), PersistenceJars.POSTGRESQL);
        }
    }

    private static void redeploy(Server created, String driver) {
        try (Server server =
                created.withOptions("-XX:SoftRefLRUPolicyMSPerMB=0").start()) {
            for (int round = 0; round < 2; round++) {
                Browser user = new Browser(server.deploy(Banks.war("bank", driver, LoadApp.class)));
                List.of("do/loaders?add", "bank/open", "bank/transfer?1", "bank/transfer?5", "bank/visit")
                        .forEach(user::get);
                server.undeploy("bank");
            }
            Browser inspector = new Browser(server.deploy(Checks.war("inspector", LoadApp.class)));
            eventually(() -> assertThat(inspector.get("do/loaders")).isEqualTo("0 of 2 loaders, threads []"));
            assertThat(Checks.withoutFalseLeak(server.process().output(0))).doesNotContain("memory leak");
        }
    }
}
