package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Programs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.BuildRepository;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The build script of the manual, on the sources of the archetype. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
@Exhaustive
class GradleIT {
    private final Path gradle = Programs.require("gradle");
    private final Path project = Archetype.newProject();

    @BeforeEach
    void write() throws IOException {
        Matcher script = Pattern.compile("(?s)```groovy\n(.*?)```")
                .matcher(Files.readString(Project.path("docs/build-tool.md")));
        assertThat(script.find()).isTrue();
        Project.write(project.resolve("build.gradle"), script.group(1));
        Project.write(project.resolve("settings.gradle"), "rootProject.name = 'notes'");
        Project.write(
                project.resolve("gradle.properties"),
                "org.gradle.daemon=false\nsystemProp.maven.repo.local=" + BuildRepository.path());
        Stream.of("pom.xml", "src/test").map(project::resolve).forEach(Project::delete);
    }

    @AfterEach
    void delete() {
        Project.delete(project);
    }

    private Child gradle(String task) {
        return new Child(
                project,
                Map.of("GRAFT_HTTP_PORT", "0", "JAVA_HOME", System.getProperty("java.home")),
                List.of(gradle.toString(), "--console=plain", task));
    }

    @Test
    void itChecksAndPackages() {
        Archetype.spoil(project);
        try (Child build = gradle("build")) {
            assertThat(build.awaitExit()).isEqualTo(1);
            assertThat(Tool.reportIn(build.output(0))).contains("1 problem", "shop.Notes.mailer");
        }

        Archetype.mend(project);
        try (Child run = new Program(
                        project.resolve("build/graft-app"),
                        gradle("graftPackage").succeed())
                .run()) {
            assertThat(Archetype.addNote(Tool.browserOf(run), "tea")).contains("tea");
        }
    }

    @Test
    void itServesEachSave() {
        try (Child dev = gradle("graftDev")) {
            Browser user = Tool.browserOf(dev);
            assertThat(Archetype.addNote(user, "tea")).contains("tea");
            dev.await(0, "/graft/\\?token=");

            Project.write(
                    project.resolve("src/main/java/shop/Motto.java"),
                    "package shop; @jakarta.ws.rs.Path(\"motto\") public class Motto { @jakarta.ws.rs.GET public String get() { return org.apache.commons.lang3.StringUtils.reverse(\"tea\"); } }");
            assertThat(user.fetch("api/motto").body()).contains("does not compile");

            Project.edit(
                    project.resolve("build.gradle"),
                    "dependencies {",
                    "dependencies {\nimplementation 'org.apache.commons:commons-lang3:3.17.0'");
            assertThat(user.get("api/motto")).isEqualTo("aet");
        }
    }
}
