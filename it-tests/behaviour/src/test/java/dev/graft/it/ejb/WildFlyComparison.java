package dev.graft.it.ejb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.it.harness.Project;
import dev.graft.it.harness.WildFly;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The same checks on WildFly, to try their expected values. Only the profile {@code wildfly} runs it. */
class WildFlyComparison {
    private static WildFly server;

    @TestFactory
    Stream<DynamicTest> wildFlyAgreesExceptWhereACheckSaysOtherwise() {
        server = new WildFly(withTopLevelClasses(Specification.war())).start();
        return Specification.tests(
                server.uri("spec"),
                expect -> expect.wildFly().isEmpty() ? expect.value() : expect.wildFly(),
                answer -> answer.replaceAll("[A-Za-z]+Checks\\$", ""));
    }

    /** WildFly refuses a nested class as a bean. A JVM passes over an attribute whose name it does not know. */
    private static WebArchive withTopLevelClasses(WebArchive war) {
        war.getContent(path -> path.get().endsWith(".class")).forEach((path, node) -> {
            String code =
                    new String(Project.io(() -> node.getAsset().openStream().readAllBytes()), ISO_8859_1);
            war.delete(path);
            war.add(
                    new ByteArrayAsset(
                            code.replace("InnerClasses", "InnerIgnored").getBytes(ISO_8859_1)),
                    path);
        });
        return war;
    }

    @AfterAll
    static void stop() {
        server.close();
    }
}
