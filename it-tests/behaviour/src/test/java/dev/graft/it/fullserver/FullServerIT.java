package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The starter where its libraries meet. */
@Slow
@Needs(Needs.Feature.STARTER)
class FullServerIT {
    private static Server server;

    @TestFactory
    Stream<DynamicTest> eachRequestHasTheAnswerOfAFullServer() {
        server = ServerKind.current().create();
        if (server instanceof JettyServer jetty) {
            jetty.with("EE-websocket-jakarta");
        }
        server.start();
        return Answer.tests(
                FullServerApplication.answers(),
                server.deploy(FullServerApplication.war().addAsLibraries(Wars.files(Starter.librariesWithSoap()))),
                Answer::expected);
    }

    @AfterAll
    static void noMapperIsBlamed() {
        try (Server closing = server) {
            assertThat(closing.process().output(0)).doesNotContain("exception mapp", "ExceptionMapper");
        }
    }
}
