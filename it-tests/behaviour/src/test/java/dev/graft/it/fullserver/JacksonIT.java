package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** No annotation that hides a property is ignored in silence. */
@Exhaustive
@Needs(Needs.Feature.ANY_ONE_SERVER)
class JacksonIT {
    private static final List<Path> ANNOTATIONS =
            Project.libraries("com.fasterxml.jackson.core:jackson-annotations:2.20");
    private static final String ACCOUNT =
            "public class Account { public String name = \"ada\"; @com.fasterxml.jackson.annotation.JsonIgnore public String hash = \"s3cret\"; }";
    private static final String API =
            "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}";
    private static final String RESOURCE = """
        @jakarta.ws.rs.Path("accounts") @jakarta.ws.rs.Produces("application/json") public class Accounts {
            @jakarta.ws.rs.GET public jakarta.ws.rs.core.Response all() { return jakarta.ws.rs.core.Response.ok(List.of(new Account())).build(); }
            public record Page<T>(List<T> items) {}
            @jakarta.ws.rs.GET @jakarta.ws.rs.Path("page") public Object page() { return new Page<>(List.of(Optional.of(new Account()))); }
            @jakarta.ws.rs.POST public String set(Account given) { return given.hash; }
        }""";

    private final Server server = SharedServer.get();

    @AfterEach
    void undeploy() {
        server.undeploy("json");
    }

    private static JavaArchive compiled(String... sources) {
        return Sources.compile(
                Stream.concat(Starter.libraries().stream(), ANNOTATIONS.stream())
                        .toList(),
                "own.jar",
                sources);
    }

    private static WebArchive war(JavaArchive classes) {
        return ShrinkWrap.create(WebArchive.class, "json.war")
                .addAsLibraries(Wars.files(Starter.libraries()))
                .merge(classes, "WEB-INF/classes");
    }

    @Test
    void withItsProviderJacksonIsUsed() {
        List<Path> provider = Project.libraries("org.glassfish.jersey.media:jersey-media-json-jackson:4.0.2").stream()
                .filter(jar -> jar.getFileName().toString().matches(".*(jackson|entity-filtering).*"))
                .toList();
        Browser user =
                new Browser(server.deploy(war(compiled(ACCOUNT, API, RESOURCE)).addAsLibraries(Wars.files(provider))));

        assertThat(user.get("api/accounts")).isEqualTo("[{\"name\":\"ada\"}]");
        assertThat(user.post("api/accounts", "application/json", "{\"hash\":\"chosen\"}")
                        .body())
                .isEqualTo("s3cret");
        assertThat(user.post("api/accounts", "application/json", "{\"name\":").statusCode())
                .isEqualTo(400);
    }

    @Test
    void withoutItTheStartStops() {
        assertThat(server.deployBroken(war(compiled(ACCOUNT, API, RESOURCE))))
                .contains("shop.Account", "jersey-media-json-jackson", "graft.rest.json=jsonb");
    }

    @Test
    void soItDoesForTheAnnotationsOfBoth() {
        assertThat(server.deployBroken(war(compiled(
                        ACCOUNT,
                        API,
                        RESOURCE,
                        "public class Card { @jakarta.json.bind.annotation.JsonbTransient public String pin; }"))))
                .contains("shop.Card uses JSON-B");
    }

    @Test
    void aClassInAJarIsRefusedWhenItWouldBeSentOrRead() {
        JavaArchive classes = compiled(ACCOUNT, API, RESOURCE);
        JavaArchive model = ShrinkWrap.create(JavaArchive.class, "model.jar")
                .add(classes.delete("shop/Account.class").getAsset(), "shop/Account.class");
        Browser user =
                new Browser(server.deploy(war(classes).addAsLibrary(model).addAsLibraries(Wars.files(ANNOTATIONS))));

        assertThat(List.of(
                        user.fetch("api/accounts"),
                        user.fetch("api/accounts/page"),
                        user.post("api/accounts", "application/json", "{}")))
                .allSatisfy(refusal -> {
                    assertThat(refusal.statusCode()).isEqualTo(500);
                    assertThat(refusal.body())
                            .contains("shop.Account has annotations of Jackson")
                            .doesNotContain("s3cret");
                });
    }

    @Test
    void aSettingKeepsJsonB() {
        Browser user = new Browser(server.deploy(war(compiled(ACCOUNT, API, RESOURCE))
                .addAsLibraries(Wars.files(ANNOTATIONS))
                .setWebXML(Wars.webXml(Wars.parameter("graft.rest.json", "jsonb")))));

        assertThat(user.get("api/accounts")).isEqualTo("[{\"hash\":\"s3cret\",\"name\":\"ada\"}]");
    }
}
