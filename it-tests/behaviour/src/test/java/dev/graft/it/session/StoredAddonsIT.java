package dev.graft.it.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.security.Secured;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** What a session bean holds of the add-ons for concurrency, security and SOAP is part of the stored form. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
class StoredAddonsIT {
    /** The fixture was stored by this bean, so it must not change. */
    private static final String BEAN = """
            import jakarta.enterprise.concurrent.*;
            @SessionScoped @Named public class Desk implements Serializable, java.util.function.Supplier<String> {
                private static final long serialVersionUID = 1;
                @Resource ManagedExecutorService executor;
                @Inject ContextService contexts;
                @Inject SecurityContext security;
                @Resource jakarta.xml.ws.WebServiceContext call;
                int count;
                public String get() {
                    return ++count + " " + executor.supplyAsync(contexts.contextualSupplier(() -> security.hasAccessToWebResource("/"))).join() + " " + (call != null);
                }
            }""";

    @Test
    void theCommittedSessionOpens() throws IOException {
        WebArchive war = AddonJars.add(
                Secured.with(Checks.war("desk", UpgradeApp.class, Bytes.class), BEAN), "concurrency", "soap");
        try (InputStream fixture = getClass().getResourceAsStream("/stored-sessions/format-1-addons.base64")) {
            Browser user = new Browser(SharedServer.get().deploy(war));
            Browser.ok(user.post("do/restore", "text/plain", new String(fixture.readAllBytes(), UTF_8)));

            assertThat(user.get("do/use?beans=desk"))
                    .as("its calls, whether a managed task may open /, and whether it has a SOAP context")
                    .isEqualTo("2 true true");
        } finally {
            SharedServer.get().undeploy("desk");
        }
    }
}
