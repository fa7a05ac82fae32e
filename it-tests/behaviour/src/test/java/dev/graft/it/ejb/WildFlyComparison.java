package dev.graft.it.ejb;
import dev.graft.it.harness.WildFly;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.AfterAll;
import java.util.stream.Stream;

/** The same checks on WildFly, to try their expected values. Only the profile {@code wildfly} runs it. */
class WildFlyComparison {
    private static WildFly server;

    @TestFactory
    Stream<DynamicTest> wildFlyAgreesExceptWhereACheckSaysOtherwise() {
        server = new WildFly(Specification.war());
        return Specification.tests(server.uri("spec"), expect -> expect.wildFly().isEmpty() ? expect.value() : expect.wildFly());
    }

    @AfterAll
    static void stop() {
        server.close();
    }
}
