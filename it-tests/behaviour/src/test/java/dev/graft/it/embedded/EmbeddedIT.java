package dev.graft.it.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Needs(Needs.Feature.EMBEDDED)
@Slow
@OnEveryServer
class EmbeddedIT {
    private static final String ALL_WORKS = "request:\\w+ session:\\w+ conversation:\\w+ application:\\w+ true";

    @ParameterizedTest
    @MethodSource("dev.graft.it.embedded.Embedding#ways")
    void twoApplicationsRunApartAndStartAgainInTheSameJvm(String how) {
        Embedding embedding = Embedding.current();
        Path folder = Project.newFolder("embedded");
        Path classes = folder.resolve("target/classes");
        Wars.unpack(Wars.export(embedding.application(), folder), classes);
        String classPath = classes + File.pathSeparator + Child.classPath(embedding.libraries());
        try (Embedding.Running running =
                Embedding.launch(folder, how, "-cp", classPath, embedding.main().getName())) {
            String one = running.user("one").get("hello");
            String two = running.user("two").get("hello");
            assertThat(one).matches(ALL_WORKS);
            assertThat(two).matches(ALL_WORKS).doesNotContain(Checks.id(one, "application"));

            // Jetty warns if a stop overtakes its release of a session, which comes after the response and before
            // the connection's next request.
            assertThat(running.user("two").fetch("nothing").statusCode()).isEqualTo(404);
            running.process().ask("stop\nstart");
            Browser user = running.user("one");
            String again = user.get("hello");
            assertThat(again).matches(ALL_WORKS).doesNotContain(Checks.id(one, "application"));
            assertThat(user.get("hello")).contains(Checks.id(again, "session"));
            String output = running.process().output(0);
            assertThat(Checks.journal(output))
                    .contains("intercepted Hello.service")
                    .containsOnlyOnce(
                            "destroyed " + Checks.id(one, "application"), "destroyed " + Checks.id(one, "session"));
            // Tomcat asks for --add-opens, for its own leak detection.
            assertThat(Checks.warnings(output)).allMatch(line -> line.contains("--add-opens"));
        }
    }
}
