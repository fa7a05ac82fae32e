package dev.graft.internal.container;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BeanPreloaderTest {
    @Test
    void aLargeApplicationStartsWithoutRunningItsCodeOrTrippingOverAMissingClass(@TempDir Path folder)
            throws IOException {
        JavaArchive classes = Sources.compile(
                "own.jar",
                Stream.concat(
                                IntStream.range(0, 250)
                                        .mapToObj(number -> "@Named @Dependent public class Bean" + number
                                                + " { static { System.setProperty(\"shop.initialized\", \"yes\"); } }"),
                                Stream.of(
                                        "public class Absent {}",
                                        "@Named @Dependent public class Lacking extends Absent {}"))
                        .toArray(String[]::new));
        classes.delete("shop/Absent.class");

        try (TestApplication application = new TestApplication(folder, classes).start()) {
            assertThat(application.beanNames()).hasSize(250);
            assertThat(System.getProperty("shop.initialized")).isNull();
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().equals("graft-bean-preloader"));
        }
    }
}
