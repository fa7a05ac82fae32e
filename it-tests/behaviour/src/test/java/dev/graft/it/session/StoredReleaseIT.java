package dev.graft.it.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.persistence.Persistent;
import dev.graft.it.security.Secured;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** A session with every kind of reference that Graft hands out, as release 23b71f6 has stored it. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
class StoredReleaseIT {
    private static final String IMPORTS = """
            import jakarta.ejb.*; import jakarta.ejb.Singleton; import jakarta.ejb.Timer; import jakarta.persistence.*;
            import jakarta.transaction.*; import jakarta.annotation.sql.*; import jakarta.enterprise.concurrent.*;
            import java.util.function.Supplier;""";

    /** The fixture was stored by these beans, so they must not change. */
    private static final List<String> BEANS = List.of(
            "@jakarta.inject.Qualifier @Retention(RetentionPolicy.RUNTIME) public @interface Own {}",
            "@Entity public class Page implements Serializable { private static final long serialVersionUID = 1; @Id long id = 1; }",
            """
            @DataSourceDefinition(name = "java:app/pages", className = "org.h2.Driver", url = "jdbc:h2:mem:release")
            @Singleton public class Bell {
                @Resource TimerService timers;
                public TimerHandle set() { return timers.createTimer(new Date(4102444800000L), "later").getHandle(); }
                @jakarta.ejb.Timeout void ring() {}
            }""",
            """
            @Stateful @SessionScoped @Named public class Draft implements Supplier<String> {
                @PersistenceContext(unitName = "shared", type = PersistenceContextType.EXTENDED) EntityManager entities;
                Page page;
                @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED) public String get() {
                    boolean first = page == null;
                    if (first) { entities.persist(page = new Page()); }
                    return "new=" + first + ", managed=" + entities.contains(page);
                }
            }""",
            """
            @SessionScoped @Named public class Web implements Serializable, Supplier<String> {
                private static final long serialVersionUID = 1;
                @Inject HttpServletRequest request;
                @Inject HttpSession session;
                @Inject jakarta.servlet.ServletContext context;
                @Inject Conversation conversation;
                @Inject java.security.Principal user;
                @Inject SecurityContext security;
                int calls;
                public String get() {
                    return "calls=" + ++calls + ", method=" + request.getMethod() + ", own session=" + session.getId().equals(request.getSession().getId())
                            + ", path=" + context.getContextPath() + ", transient=" + conversation.isTransient()
                            + ", user=" + user.getName() + ", member=" + security.isCallerInRole("member");
                }
            }""",
            """
            @SessionScoped @Named public class Work implements Serializable, Supplier<String> {
                private static final long serialVersionUID = 1;
                @Resource UserTransaction transaction;
                @Resource TransactionSynchronizationRegistry registry;
                @Inject @Own EntityManager local;
                @Resource ManagedScheduledExecutorService scheduler;
                @Inject ContextService contexts;
                @Inject Work self;
                @EJB Bell bell;
                TimerHandle timer;
                int calls;
                @Transactional(Transactional.TxType.REQUIRES_NEW) public boolean inNew() { return registry.getTransactionKey() != null; }
                @Transactional(Transactional.TxType.NOT_SUPPORTED) public boolean inNone() { return registry.getTransactionKey() != null; }
                @jakarta.enterprise.concurrent.Asynchronous public java.util.concurrent.CompletableFuture<Thread> later() {
                    return java.util.concurrent.CompletableFuture.completedFuture(Thread.currentThread());
                }
                public String get() {
                    timer = timer == null ? bell.set() : timer;
                    try {
                        return "calls=" + ++calls + ", idle=" + (transaction.getStatus() == Status.STATUS_NO_TRANSACTION)
                                + ", REQUIRES_NEW=" + self.inNew() + ", NOT_SUPPORTED=" + self.inNone() + ", local open=" + local.isOpen()
                                + ", scheduled=" + scheduler.submit(() -> "ran").get()
                                + ", asynchronous=" + (self.later().get() != Thread.currentThread());
                    } catch (Exception e) { throw new IllegalStateException(e); }
                }
            }""");

    private static WebArchive war() {
        WebArchive war = Enterprise.with(
                Checks.war("release", UpgradeApp.class, Bytes.class), PersistenceJars.H2, PersistenceJars.HIBERNATE);
        Secured.with(
                AddonJars.add(war, "concurrency"),
                BEANS.stream().map(source -> IMPORTS + source).toArray(String[]::new));
        return Persistent.withUnits(
                war,
                Persistent.unit("shared", "<jta-data-source>java:app/pages</jta-data-source>", Persistent.CREATE)
                        + """
                        <persistence-unit name="local" transaction-type="RESOURCE_LOCAL">
                          <qualifier>shop.Own</qualifier>
                          <properties><property name="jakarta.persistence.jdbc.url" value="jdbc:h2:mem:release-local"/></properties>
                        </persistence-unit>""");
    }

    @Test
    void itOpensWhole() throws IOException {
        Server server = SharedServer.get();
        try (InputStream fixture = getClass().getResourceAsStream("/stored-sessions/release-23b71f6.base64")) {
            Browser user = new Browser(server.deploy(war()));
            long mark = server.process().mark();
            Browser.ok(user.post("do/restore", "text/plain", new String(fixture.readAllBytes(), UTF_8)));

            assertThat(user.get("do/use?beans=draft")).isEqualTo("new=false, managed=true");
            assertThat(user.get("do/use?beans=web"))
                    .isEqualTo(
                            "calls=2, method=GET, own session=true, path=/release, transient=true, user=null, member=false");
            assertThat(user.get("do/use?beans=work"))
                    .isEqualTo(
                            "calls=2, idle=true, REQUIRES_NEW=true, NOT_SUPPORTED=false, local open=true, scheduled=ran, asynchronous=true");
            assertThat(Checks.warnings(server.process().output(mark))).isEmpty();
        } finally {
            server.undeploy("release");
        }
    }
}
