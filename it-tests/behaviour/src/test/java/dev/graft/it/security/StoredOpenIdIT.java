package dev.graft.it.security;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** A login through OpenID Connect, over a restart. */
@Slow
@Needs(Needs.Feature.EE11)
class StoredOpenIdIT {
    private static final String TOKENS = """
            @WebServlet("/basic/tokens") public class Tokens extends HttpServlet {
                @Inject jakarta.security.enterprise.identitystore.openid.OpenIdContext context;
                protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    response.getWriter().print(String.join(" ", context.getAccessToken().getToken(), "" + context.getAccessToken().getScope(),
                            context.getRefreshToken().get().getToken(), context.getSubject(), "" + context.getClaimsJson()));
                }
            }""";
    /** Leaves a session as it is stored where the tokens cannot be: with the login, and without their bean. */
    private static final String LOSS = """
            @WebServlet("/lose") public class Lose extends HttpServlet {
                @Inject jakarta.enterprise.inject.spi.BeanManager beans;
                protected void doGet(HttpServletRequest request, HttpServletResponse response) {
                    ((jakarta.enterprise.context.spi.AlterableContext) beans.getContext(SessionScoped.class))
                            .destroy(beans.resolve(beans.getBeans(jakarta.security.enterprise.identitystore.openid.OpenIdContext.class)));
                }
            }""";

    @Test
    void theCallerStaysLoggedInWithTheTokensAndWithoutThemIsAskedAgain() throws Exception {
        try (OpenIdProvider provider = new OpenIdProvider();
                Server server = Secured.server()
                        .storeSessions(Project.newFolder("sessions"))
                        .start()) {
            URI shop = server.deploy(provider.clientApplication(TOKENS, LOSS));
            Browser whole = logIn(new Browser(shop), provider);
            Browser withoutTokens = logIn(new Browser(shop), provider);
            String tokens = "opaque openid email again 1 {\"sub\":\"1\"}";
            assertThat(whole.get("basic/tokens")).isEqualTo(tokens);
            withoutTokens.get("lose");
            server.stop();
            assertThat(server.process().output(0)).doesNotContain("NotSerializableException", "cannot be stored");
            server.start();

            eventually(() -> assertThat(whole.get("basic/who")).isEqualTo("[olga] [member]"));
            assertThat(whole.get("basic/tokens")).isEqualTo(tokens);
            assertThat(withoutTokens.get("public/who")).isEqualTo("[null] []");
            assertThat(logIn(withoutTokens, provider).get("basic/tokens")).isEqualTo(tokens);
        }
    }

    private static Browser logIn(Browser user, OpenIdProvider provider) throws Exception {
        String back = provider.logIn(Secured.location(user.fetch("basic/who")), true);
        assertThat(user.get(Secured.location(user.fetch(back)))).isEqualTo("[olga] [member]");
        return user;
    }
}
