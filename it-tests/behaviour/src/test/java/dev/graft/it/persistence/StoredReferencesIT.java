package dev.graft.it.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.session.Bytes;
import dev.graft.it.session.UpgradeApp;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The references to resources that a session bean holds are part of the stored form. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
class StoredReferencesIT {
    /** The fixture was stored by this bean, so it must not change. */
    private static final String BEAN = """
            @DataSourceDefinition(name = "java:app/stored", className = "org.h2.Driver", url = "jdbc:h2:mem:stored")
            @SessionScoped @Named public class Desk implements Serializable, java.util.function.Supplier<String> {
                private static final long serialVersionUID = 1;
                @PersistenceContext(properties = @PersistenceProperty(name = "desk", value = "kept")) EntityManager manager;
                @PersistenceUnit EntityManagerFactory factory;
                @Inject EntityManager injected;
                @Inject TransactionManager transactions;
                @Resource(lookup = "java:app/stored") DataSource database;
                int count;
                @Transactional public String get() {
                    try {
                        return ++count + " " + manager.getProperties().get("desk") + " " + injected.isJoinedToTransaction() + " " + factory.getName()
                                + " " + transactions.getStatus() + " " + database.getConnection().getAutoCommit();
                    } catch (Exception e) {
                        throw new IllegalStateException(e);
                    }
                }
            }""";

    @ParameterizedTest
    @MethodSource("dev.graft.it.persistence.Provider#current")
    void theCommittedSessionOpens(Provider provider) throws IOException {
        WebArchive war = provider.war("desk", UpgradeApp.class, Bytes.class);
        Persistent.withUnits(
                Persistent.withSources(war, BEAN),
                Persistent.unit("stored", "<jta-data-source>java:app/stored</jta-data-source>", ""));
        try (InputStream fixture = getClass().getResourceAsStream("/stored-sessions/format-1-persistence.base64")) {
            Browser user = new Browser(SharedServer.get().deploy(war));

            Browser.ok(user.post("do/restore", "text/plain", new String(fixture.readAllBytes(), UTF_8)));
            assertThat(user.get("do/use?beans=desk"))
                    .as("its calls, its property, whether it has joined, its unit, the status ACTIVE, and auto-commit")
                    .isEqualTo("2 kept true stored 0 false");
        } finally {
            SharedServer.get().undeploy("desk");
        }
    }
}
