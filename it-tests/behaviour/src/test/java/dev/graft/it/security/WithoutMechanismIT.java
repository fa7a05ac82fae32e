package dev.graft.it.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shared Jetty has no module for Jakarta Authentication. */
class WithoutMechanismIT {
    private static final String OWN = """
            public class Login implements HttpAuthenticationMechanism {
                public AuthenticationStatus validateRequest(HttpServletRequest request, HttpServletResponse response, HttpMessageContext message) {
                    return message.responseUnauthorized();
                }
            }""";

    private final Server server = SharedServer.get();

    @Test
    void theContextAnswersForTheServersOwnLogin() {
        Browser user = new Browser(server.deploy(Secured.war(
                "realm",
                "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>")));
        try {
            assertThat(user.get("public/who")).isEqualTo("[null] []");
            assertThat(user.get("public/may?method=GET&path=/basic/who")).isEqualTo("false");
            user.as("ada", "ada");
            assertThat(user.get("basic/who")).isEqualTo("[ada] [member]");
            assertThat(user.get("basic/declared")).isEqualTo("[member]");
            assertThat(Stream.of("who", "admin", "never").map(page -> user.get("basic/may?path=/basic/" + page)))
                    .containsExactly("true", "false", "false");
        } finally {
            server.undeploy("realm");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Secured.BASIC, "@ApplicationScoped " + OWN})
    @Needs(Needs.Feature.JETTY_OR_UNDERTOW)
    @OnEveryServer
    void aMechanismThatTheServerCannotRunStopsTheStart(String source) {
        assertThat(server.deployBroken(Secured.war("unsafe", "", source)))
                .contains("shop.Login", "has no Jakarta Authentication")
                .containsPattern(
                        ServerKind.current().isJetty()
                                ? "--add-modules=ee1[01]-jaspi,ee1[01]-jaspi-default-auth-config-factory"
                                : "Deploy it on Tomcat");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void soDoesOneThatSoteriaWouldPassOverOrFailOnLater() {
        assertThat(broken(OWN)).contains("shop.Login", "It is no bean");
        assertThat(broken("@BasicAuthenticationMechanismDefinition abstract class Login {}"))
                .contains("shop.Login", "It is no bean");
        assertThat(broken("@ApplicationScoped @BasicAuthenticationMechanismDefinition " + OWN))
                .contains("2 authentication mechanisms", "HttpAuthenticationMechanismHandler");
        assertThat(broken("@OpenIdAuthenticationMechanismDefinition class Login {}"))
                .contains("jersey-client", "parsson");
    }

    private String broken(String source) {
        return server.deployBroken(Secured.war("unsafe", "", source));
    }
}
