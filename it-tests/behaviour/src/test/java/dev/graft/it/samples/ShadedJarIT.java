package dev.graft.it.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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

    @Test
    void eachClassFollowsItsSupertypesSoThatTomcatNeedNotFetchThem() throws IOException {
        try (ZipFile jar = new ZipFile(Project.graftJar().toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .containsSubsequence(
                            "jakarta/enterprise/inject/spi/Bean.class",
                            "org/jboss/weld/bean/RIBean.class",
                            "org/jboss/weld/bean/AbstractBean.class",
                            "org/jboss/weld/bean/ManagedBean.class")
                    .noneMatch(name -> name.startsWith("dev/graft/build/"));
        }
    }
}
