package dev.graft.it.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.ANY_ONE_SERVER)
class ShadedJarIT {
    @Test
    void holdsWeldAndCdiButNoApiThatAServerBrings() throws IOException {
        try (JarFile jar = new JarFile(Project.graftJar().toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains(
                            "org/jboss/weld/Container.class",
                            "jakarta/enterprise/inject/spi/CDI.class",
                            "META-INF/NOTICE",
                            "META-INF/LICENSE")
                    .noneMatch(name -> name.matches(
                            "(jakarta/(servlet|el|annotation)|org/jboss/(jandex|logging)|org/jspecify)/.*"));
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("dev.graft.servlet");
        }
    }

    @Test
    void itsPomAsksForNothingThatItHolds() throws IOException {
        assertThat(Files.readString(Project.path("shaded-artifact/dependency-reduced-pom.xml")))
                .doesNotContain("<scope>compile", "<scope>runtime", "graft-common<");
    }
}
