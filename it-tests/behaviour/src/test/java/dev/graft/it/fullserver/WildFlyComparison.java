package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.harness.WildFly;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The same requests to WildFly, to try their expected values. Only the profile {@code wildfly} runs it. */
class WildFlyComparison {
    private static WildFly server;

    @TestFactory
    Stream<DynamicTest> wildFlyAgreesExceptWhereAnAnswerSaysOtherwise() {
        server = new WildFly(
                        FullServerApplication.war().addAsLibraries(Wars.files(Project.libraries(PersistenceJars.H2))))
                .start();
        assertThat(server.process().output(0)).doesNotContain("WFLYSRV0026");
        return Answer.tests(FullServerApplication.answers(), server.uri("full"), Answer::onWildFly);
    }

    @AfterAll
    static void stop() {
        server.close();
    }
}
