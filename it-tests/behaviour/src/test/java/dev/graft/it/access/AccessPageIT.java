package dev.graft.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Chromium;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.security.Secured;
import java.net.URI;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** The console's page of entry points. */
@Exhaustive
@Needs(Needs.Feature.EE11)
class AccessPageIT {
    @Test
    void itListsEachEntryPointWithWhoMayCallItAndWhatEnforcesThat() {
        WebArchive war = Guarded.withStarter(
                        "listed",
                        Wars.parameter("graft.dev", true)
                                + Wars.parameter("graft.dev.token", "open")
                                + Wars.constraint("/office/*", "admin", "POST")
                                + Wars.constraint("*.xhtml", "member")
                                + Wars.constraint("/chat", "**")
                                + Guarded.BASIC,
                        Guarded.servlet("@WebServlet(name = \"desk\", value = \"/office/desk\")", "Desk", "", "1"),
                        "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}",
                        """
                        import jakarta.ws.rs.*;
                        @Path("bar") @RolesAllowed({"member", "admin"}) public class Bar {
                            @GET public String get() { return ""; }
                            @GET @Path("menu") @PermitAll public String menu() { return ""; }
                        }""",
                        "@Stateless public class Vault { @DenyAll public void empty(int shelf) {} @jakarta.ejb.Schedule(hour = \"3\", persistent = false) void count() {} }",
                        "@jakarta.websocket.server.ServerEndpoint(\"/chat\") public class Chat { @jakarta.websocket.OnMessage public void hear(String text) {} }",
                        "@jakarta.jws.WebService(serviceName = \"Orders\") public class Orders { public void run() {} }",
                        "@RequestScoped public class Plain { @RolesAllowed(\"admin\") public void hope() {} }")
                .addAsLibraries(Wars.files(Starter.librariesWithSoap()))
                .addAsLibrary(
                        Project.path("addons/console/target/graft-console.jar").toFile());
        try (Server server = Secured.server().start()) {
            URI application = server.deploy(war);

            assertThat(new Browser(application)
                            .header("Authorization", "Bearer open")
                            .get("graft/api/access")
                            .replace("\\u0027", "'")
                            .replace('"', '`'))
                    .contains(
                            "[`Servlet`,`/office/desk (desk)`,`POST: The role admin. Other methods: Anyone`,`The server's constraint on /office/*`]",
                            "`*.xhtml`,`The role member`,`The server's constraint on *.xhtml`]",
                            "[`REST`,`/bar GET (shop.Bar.get())`,`The role admin or member`,`graft-web-profile`]",
                            "[`REST`,`/bar/menu GET (shop.Bar.menu())`,`Anyone`,``]",
                            "[`Session bean`,`shop.Vault.empty(int)`,`Nobody`,`graft-ejb`]",
                            "[`Timer`,`shop.Vault.count()`,",
                            "[`WebSocket`,`/chat (shop.Chat)`,`Anyone who has logged in`,`The server's constraint on /chat`]",
                            "[`SOAP`,`/Orders (shop.Orders)`,`",
                            "[`shop.Plain.hope()`,`Graft does not enforce");
            if (ServerKind.current().isTomcat()) {
                try (Chromium browser = new Chromium()) {
                    browser.open(application.resolve("graft/?token=open"));
                    browser.find("nav a[href='#/access']").click();
                    browser.awaitText("main", "shop.Vault.empty(int)");
                    browser.screenshot("access");
                }
            }
        }
    }
}
