package dev.graft.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.GraftInitializer;
import dev.graft.it.Needs;
import dev.graft.it.harness.Project;
import dev.graft.persistence.UnitsStarting;
import dev.graft.undertow.GraftUndertow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Compares the API of the built jars with the committed list. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
class PublicApiIT {
    private static final Path LIST = Project.path("it-tests/behaviour/src/test/resources/public-api.txt");
    private static final Path FOUND = Project.path("it-tests/behaviour/target/public-api.txt");

    private static List<String> committed;
    private static List<String> built;

    @BeforeAll
    static void read() throws IOException {
        // One class of each jar that has an API.
        built = Stream.of(
                        GraftInitializer.class,
                        GraftUndertow.class,
                        UnitsStarting.class,
                        dev.graft.test.GraftTest.class,
                        dev.graft.tool.GraftTool.class,
                        dev.graft.osgi.Publish.class)
                .flatMap(Signatures::ofJarWith)
                .sorted()
                .toList();
        Files.write(FOUND, built);
        committed = Files.readAllLines(LIST);
    }

    @Test
    void noSignatureIsDroppedOrChanged() {
        assertThat(committed.stream().filter(line -> !built.contains(line)))
                .as("signatures that applications rely on, and that are gone")
                .isEmpty();
    }

    @Test
    void eachNewSignatureIsListed() {
        assertThat(built.stream().filter(line -> !committed.contains(line)))
                .as("new signatures. If they are meant to stay, copy %s to %s", FOUND, LIST)
                .isEmpty();
    }

    @Test
    void noSignatureNamesAnInternalType() {
        assertThat(built).noneMatch(line -> line.contains("dev.graft.internal"));
    }
}
