package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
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
    private static long mark;

    @TestFactory
    Stream<DynamicTest> eachRequestHasTheAnswerOfAFullServer() {
        Server server = SharedServer.get();
        mark = server.process().mark();
        return Answer.tests(
                FullServerApplication.answers(),
                server.deploy(FullServerApplication.war().addAsLibraries(Wars.files(Starter.librariesWithSoap()))),
                Answer::expected);
    }

    @AfterAll
    static void noMapperIsBlamed() {
        SharedServer.get().undeploy("full");
        assertThat(SharedServer.get().process().output(mark)).doesNotContain("exception mapp", "ExceptionMapper");
    }
}
