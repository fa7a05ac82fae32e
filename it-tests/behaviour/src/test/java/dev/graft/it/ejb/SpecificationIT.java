package dev.graft.it.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.ejb.spec.Expect;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import java.net.URI;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Graft against the chapters of the specification. */
@AlsoWithoutShortcuts
class SpecificationIT {
    private static long mark;

    @TestFactory
    Stream<DynamicTest> eachCheckHasTheAnswerOfTheSpecification() {
        Server server = SharedServer.get();
        mark = server.process().mark();
        URI application = server.deploy(Enterprise.with(
                Specification.war().addAsLibrary(Project.graftJar().toFile()), PersistenceJars.HIBERNATE));
        assertThat(server.process().output(mark)).containsPattern("The @Remote view \\S+Far of \\S+ is not exported");
        return Specification.tests(application, Expect::value, answer -> answer);
    }

    @AfterAll
    static void nothingIsLeft() {
        SharedServer.get().undeploy("spec");
        assertThat(Checks.withoutFalseLeak(SharedServer.get().process().output(mark)))
                .doesNotContain("memory leak");
    }
}
