package dev.graft.it.async;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import org.junit.jupiter.api.Test;

/** A handler of Jetty's may go on with a request on another thread. Jetty then reuses the request's objects sooner. */
@Needs(Needs.Feature.JETTY)
class HandedOverRequestIT {
    @Test
    @Needs(Needs.Feature.EE11)
    void itsBeansStillSeeTheirOwnRequestWhenTheyEnd() throws IOException {
        JettyServer jetty = (JettyServer) ServerKind.current().create();
        jetty.with("eager-content");
        try (Server server = jetty.start()) {
            Browser user = new Browser(server.deploy(Checks.war("handed", AsyncApp.class)));

            try (Socket socket = user.open(
                    "POST",
                    "do/headerAtEnd?blocking=true",
                    "Flavour: quince",
                    "Content-Length: 1",
                    "Expect: 100-continue")) {
                BufferedReader answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                assertThat(answer.readLine()).contains("100");
                socket.getOutputStream().write('x');

                Checks.eventually(() -> assertThat(Checks.journal(user)).contains("at the end: quince jelly"));
            }
        }
    }
}
