package dev.graft.it.security;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Builds applications that have graft-security, and the servers that can run their mechanisms. */
public final class Secured {
    static final String IMPORTS =
            "import jakarta.security.enterprise.*; import jakarta.security.enterprise.identitystore.*;"
                    + "import jakarta.security.enterprise.authentication.mechanism.http.*;";

    /** The user eve has another password and other groups here than in {@link ClubApp}. */
    public static final String BASIC = """
            @BasicAuthenticationMechanismDefinition
            @InMemoryIdentityStoreDefinition(@InMemoryIdentityStoreDefinition.Credentials(callerName = "eve", password = "other", groups = "member"))
            class Login {}""";

    private Secured() {}

    public static Server server() {
        Server server = ServerKind.current().create();
        return server instanceof JettyServer jetty
                ? jetty.with("EE-jaspi")
                        .with("EE-jaspi-default-auth-config-factory")
                        .with("EE-websocket-jakarta")
                : server;
    }

    public static WebArchive with(WebArchive war, String... sources) {
        AddonJars.add(war, "security");
        return sources.length == 0
                ? war
                : war.merge(
                        Sources.compile(
                                "sources.jar",
                                Arrays.stream(sources)
                                        .map(text -> IMPORTS + text)
                                        .toArray(String[]::new)),
                        "WEB-INF/classes");
    }

    static WebArchive war(String name, String webXml, String... sources) {
        return with(Checks.war(name, WhoApp.class), sources)
                .addAsWebResource(Wars.text("please log in"), "login.html")
                .setWebXML(Wars.webXml(Stream.of("/basic/*", "/form/*", "/token/*", "/custom/who", "*.txt")
                                .map(path -> Wars.constraint(path, "member"))
                                .collect(joining())
                        + Wars.constraint("/basic/admin", "admin")
                        + Wars.constraint("/basic/never", "")
                        + Wars.constraint("/form/write", "member", "GET")
                        + Wars.constraint("/form/write", "admin", "POST")
                        + "<security-role><role-name>member</role-name></security-role><security-role><role-name>admin</role-name></security-role>"
                        + webXml));
    }

    static String location(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isIn(302, 303);
        return response.headers().firstValue("Location").orElseThrow();
    }
}
