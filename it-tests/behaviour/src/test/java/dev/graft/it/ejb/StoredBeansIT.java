package dev.graft.it.ejb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.persistence.Persistent;
import dev.graft.it.session.Bytes;
import dev.graft.it.session.UpgradeApp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stateful beans, and references to session beans, in stored sessions. */
@Slow
public class StoredBeansIT {
    /** The fixture was stored by these beans, so they must not change. MORE is where a later build adds methods. */
    private static final List<String> BEANS = List.of(
            "@Stateless public class Prices { public int of(int items) { return items * 10; } MORE }",
            """
            @Singleton public class Bell {
                @Resource TimerService timers;
                public Timer set() { return timers.createTimer(new Date(4102444800000L), "later"); }
                @Timeout void ring() {}
                MORE
            }""",
            "@Stateful public class Tally { int count; Tally peer; public int next() { return ++count; } @Remove public int cash() { return -count; } public void meet(Tally other) { peer = other; } public Tally peer() { return peer; } MORE }",
            "public class Counting implements Serializable { int calls; @AroundInvoke Object count(InvocationContext call) throws Exception { return call.proceed() + \"/\" + ++calls; } }",
            """
            @Stateful @SessionScoped @Named @Interceptors(Counting.class) public class Cart implements java.util.function.Supplier<String> {
                @EJB Prices prices;
                @EJB Bell bell;
                @Inject Tally tally;
                @Resource SessionContext context;
                int items;
                Timer timer;
                transient String line = "open";
                @PrePassivate void sleep() { line = null; }
                @PostActivate void wake() { line = "open"; }
                @PreDestroy void end() { System.err.println("journal: cart ended"); }
                public String get() {
                    timer = timer == null ? bell.set() : timer;
                    return prices.of(++items) + ":" + tally.next() + ":" + line + ":" + context.getRollbackOnly();
                }
            }""",
            """
            @Stateful @SessionScoped @Named public class Voucher implements java.util.function.Supplier<String> {
                @EJB Tally tally;
                boolean used;
                public String get() { used = !used; return dev.graft.it.app.Actions.attempt(used ? tally::next : tally::cash); }
            }""",
            """
            @SessionScoped @Named public class Visit implements Serializable, java.util.function.Supplier<String> {
                private static final long serialVersionUID = 1;
                @Inject Prices injected;
                @EJB Prices referenced;
                @EJB Tally tally;
                @EJB Tally other;
                @PostConstruct void introduce() { tally.meet(other); other.meet(tally); }
                public String get() { return injected.of(1) + referenced.of(2) + ":" + tally.peer().peer().next(); }
            }""");

    public static final String USE = "do/use?beans=cart,visit";

    /** The answer to the user's call of this number. */
    public static String answer(int call) {
        return "%1$d0:%1$d:open:false/%1$d 30:%1$d".formatted(call);
    }

    public static WebArchive war(String more) {
        return Enterprise.withSources(
                Enterprise.war("carts", UpgradeApp.class, Bytes.class).setWebXML(Wars.webXml("<distributable/>")),
                BEANS.stream().map(source -> source.replace("MORE", more)).toArray(String[]::new));
    }

    @Test
    void theySurviveARestartOnANewBuild(@TempDir Path sessions) {
        Browser user;
        try (Server server =
                ServerKind.current().create().storeSessions(sessions).start()) {
            user = new Browser(server.deploy(war("")));
            assertThat(List.of(user.get(USE), user.get(USE))).containsExactly(answer(1), answer(2));
            server.stop();
            assertThat(server.process().output(0)).doesNotContain("cart ended");
        }
        try (Server server =
                ServerKind.current().create().storeSessions(sessions).start()) {
            assertThat(user.at(server.deploy(war("public void added() {}"))).get(USE))
                    .isEqualTo(answer(3));
            assertThat(Checks.warnings(server.process().output(0))).isEmpty();
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void theCommittedSessionOpensAndAnOlderCopyDoesNotUndoACall() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/stored-sessions/format-1-ejb.base64")) {
            Browser user = new Browser(SharedServer.get().deploy(war("")));
            String fixture = new String(in.readAllBytes(), UTF_8);
            Browser.ok(user.post("do/restore", "text/plain", fixture));
            assertThat(user.get(USE)).isEqualTo(answer(2));
            assertThat(new Browser(user.base()).get(USE)).as("another user").isEqualTo(answer(1));

            Browser.ok(user.post("do/restore", "text/plain", fixture));
            assertThat(user.get(USE)).isEqualTo(answer(3));
        } finally {
            SharedServer.get().undeploy("carts");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void anExtendedContextIsStoredIfItsProviderCan(boolean hibernate) {
        WebArchive war = Persistent.withUnits(
                Enterprise.withSources(
                        Enterprise.with(
                                Checks.war("drafts", UpgradeApp.class, Bytes.class),
                                PersistenceJars.H2,
                                hibernate ? PersistenceJars.HIBERNATE : PersistenceJars.ECLIPSELINK),
                        "@jakarta.persistence.Entity public class Page implements Serializable { @jakarta.persistence.Id long id = 1; }",
                        """
                        import jakarta.persistence.*;
                        @Stateful @SessionScoped @Named public class Draft implements java.util.function.Supplier<String> {
                            @PersistenceContext(type = PersistenceContextType.EXTENDED) EntityManager entities;
                            Page page;
                            @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED) public String get() {
                                if (page == null) { entities.persist(page = new Page()); }
                                return "managed " + entities.contains(page);
                            }
                        }"""),
                Persistent.unit(
                        "drafts",
                        "",
                        Persistent.CREATE
                                + "<property name=\"jakarta.persistence.jdbc.url\" value=\"jdbc:h2:mem:drafts\"/>"));
        Server server = SharedServer.get();
        long mark = server.process().mark();
        try {
            Browser user = new Browser(server.deploy(war));
            assertThat(user.get("do/use?beans=draft")).isEqualTo("managed true");
            String stored = user.get("do/store");
            server.undeploy("drafts");
            user = new Browser(server.deploy(war));
            Browser.ok(user.post("do/restore", "text/plain", stored));
            assertThat(user.get("do/use?beans=draft")).isEqualTo("managed " + hibernate);
            assertThat(server.process().output(mark).contains("cannot store an extended persistence context"))
                    .isEqualTo(!hibernate);
            assertThat(server.process().output(mark)).doesNotContain("Dropped the stored");
        } finally {
            server.undeploy("drafts");
        }
    }
}
