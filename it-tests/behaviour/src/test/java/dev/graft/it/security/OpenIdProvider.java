package dev.graft.it.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** An OpenID provider on loopback, with the one user olga. */
final class OpenIdProvider implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RSAKey key = newKey();
    private volatile String token = "";

    OpenIdProvider() throws IOException, JOSEException {
        answer("/.well-known/openid-configuration", () -> """
                {"issuer": "@", "authorization_endpoint": "@/login", "token_endpoint": "@/token", "userinfo_endpoint": "@/user", "jwks_uri": "@/keys",
                 "response_types_supported": ["code"], "subject_types_supported": ["public"], "scopes_supported": ["openid", "email", "profile"],
                 "id_token_signing_alg_values_supported": ["RS256"]}""".replace("@", issuer()));
        answer("/keys", () -> new JWKSet(key.toPublicJWK()).toString());
        answer(
                "/token",
                () -> "{\"id_token\": \"" + token
                        + "\", \"access_token\": \"opaque\", \"refresh_token\": \"again\", \"scope\": \"openid email\", \"token_type\": \"Bearer\", \"expires_in\": 600}");
        answer("/user", () -> "{\"sub\": \"1\"}");
        server.start();
    }

    private static RSAKey newKey() throws JOSEException {
        return new RSAKeyGenerator(2048).keyID("one").generate();
    }

    private void answer(String path, Supplier<String> json) {
        server.createContext(path, exchange -> {
            byte[] body = json.get().getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The application "openid", which has its users from this provider, and these classes too. */
    WebArchive clientApplication(String... sources) {
        String login = """
                @OpenIdAuthenticationMechanismDefinition(providerURI = "%s", clientId = "shop", clientSecret = "secret",
                    redirectURI = "${baseURL}/public/who", redirectToOriginalResource = true)
                class Login {}""".formatted(issuer());
        return Secured.war(
                        "openid",
                        "",
                        Stream.concat(Stream.of(login), Stream.of(sources)).toArray(String[]::new))
                .addAsLibraries(Wars.files(Project.libraries(
                        "org.glassfish.jersey.core:jersey-client:4.0.2",
                        "org.glassfish.jersey.inject:jersey-hk2:4.0.2",
                        "org.eclipse.parsson:parsson:1.1.9")));
    }

    /** Takes the address that the application has sent a browser to, and returns the one that it would be sent back to. */
    String logIn(String request, boolean withOwnKey) throws JOSEException {
        assertThat(request).startsWith(issuer() + "/login?");
        Map<String, String> asked = Arrays.stream(URI.create(request).getQuery().split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        SignedJWT jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("one").build(),
                new JWTClaimsSet.Builder()
                        .issuer(issuer())
                        .subject("1")
                        .audience("shop")
                        .claim("iat", Instant.now().getEpochSecond())
                        .claim("exp", Instant.now().getEpochSecond() + 600)
                        .claim("nonce", asked.get("nonce"))
                        .claim("preferred_username", "olga")
                        .claim("groups", List.of("member"))
                        .build());
        jwt.sign(new RSASSASigner(withOwnKey ? key : newKey()));
        token = jwt.serialize();
        return asked.get("redirect_uri") + "?code=1&state=" + asked.get("state");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
