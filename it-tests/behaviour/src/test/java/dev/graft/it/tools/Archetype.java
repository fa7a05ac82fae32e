package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Maven;
import dev.graft.it.harness.Project;
import java.nio.file.Path;

/** Projects that the archetype has made. */
final class Archetype {
    private static final Path ORIGINAL = generate();

    private Archetype() {}

    private static Path generate() {
        Path folder = Project.newFolder("archetype");
        Maven.build(
                folder,
                "org.apache.maven.plugins:maven-archetype-plugin:3.4.1:generate",
                "-DarchetypeGroupId=dev.graft",
                "-DarchetypeArtifactId=graft-archetype",
                "-DarchetypeVersion=" + Project.version("graft"),
                "-DarchetypeCatalog=internal",
                "-DgroupId=shop",
                "-DartifactId=notes");
        return folder.resolve("notes");
    }

    static Path newProject() {
        return Project.copy(ORIGINAL, Project.newFolder("project").resolve("my notes"));
    }

    /** Gives the project's bean an injection point that nothing satisfies. */
    static void spoil(Path project) {
        Project.edit(
                project.resolve("src/main/java/shop/Notes.java"),
                "public class Notes {",
                "public class Notes {\n    @jakarta.inject.Inject Runnable mailer;");
    }

    static void mend(Path project) {
        Project.edit(
                project.resolve("src/main/java/shop/Notes.java"), "\n    @jakarta.inject.Inject Runnable mailer;", "");
    }

    /** Stores a note, and returns all. */
    static String addNote(Browser user, String text) {
        assertThat(user.post("api/notes", "application/json", "{\"text\":\"" + text + "\"}")
                        .statusCode())
                .isBetween(200, 204);
        return user.get("api/notes");
    }
}
