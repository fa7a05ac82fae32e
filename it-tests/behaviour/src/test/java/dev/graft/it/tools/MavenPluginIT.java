package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Chromium;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Maven;
import dev.graft.it.harness.Project;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The archetype and the three goals, as a new user meets them. */
@Needs(Needs.Feature.EE11)
@Exhaustive
class MavenPluginIT {
    private static final String SERVER = "-Dgraft-plugin.server=" + Tool.server();

    private final Path project = Archetype.newProject();

    @AfterEach
    void delete() {
        Project.delete(project);
    }

    private static Child dev(Path folder) {
        return Maven.run(folder, Map.of("GRAFT_HTTP_PORT", "0"), "graft:dev", SERVER);
    }

    @Test
    void aNewProjectPassesItsBuildWhichFailsForAMissingBean() {
        assertThat(project.resolve("README.md")).content().hasLineCount(5);
        assertThat(Maven.build(project, "verify", SERVER))
                .containsPattern("Tests run: [1-9]")
                .contains("Graft has found no mistake.")
                .doesNotContain("[WARNING]");

        Archetype.spoil(project);
        try (Child maven = Maven.run(project, "package", "-DskipTests", SERVER)) {
            assertThat(maven.awaitExit()).isEqualTo(1);
            assertThat(maven.output(0)).contains("[ERROR]   1. Where: shop.Notes.mailer", "To do:");
        }
    }

    @Test
    void thePackageKeepsItsNotesWhenItIsBuiltAgain() {
        Program program =
                new Program(project.resolve("target/graft-app"), Maven.build(project, "graft:package", SERVER));
        assertThat(program.outputOfBuild()).contains("Made the class-data archive");
        try (Child run = program.run()) {
            assertThat(Archetype.addNote(Tool.browserOf(run), "first")).contains("first");
            assertThat(run.output(0)).containsIgnoringCase(Tool.server());
            assertThat(Checks.warnings(run.output(0)))
                    .singleElement()
                    .asString()
                    .contains("gets the embedded database");
        }

        Maven.build(project, "package", "graft:package", "-DskipTests", "-Dgraft-plugin.archive=false", SERVER);
        try (Child run = program.run()) {
            assertThat(Archetype.addNote(Tool.browserOf(run), "second")).contains("first", "second");
        }
    }

    @Test
    void aBrowserSeesEachSaveAndEachMistake() {
        Path resource = project.resolve("src/main/java/shop/NoteResource.java");
        try (Child dev = dev(project);
                Chromium browser = new Chromium()) {
            URI page = Tool.browserOf(dev).base();
            browser.open(page);
            browser.find("input").sendKeys("Buy <b>tea</b>", Keys.ENTER);
            browser.awaitText("li", "Buy <b>tea</b>");

            Project.edit(resource, "notes.all()", "notes.all(\"<img src=x onerror=alert(1)>\")");
            browser.open(page);
            browser.awaitText("h1", "The project does not compile");
            browser.awaitText("mark", "notes.all(\"<img src=x onerror=alert(1)>\")");
            assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
            browser.screenshot("dev-compiler");

            Project.edit(
                    resource,
                    "notes.all(\"<img src=x onerror=alert(1)>\")",
                    "java.util.Collections.nCopies(2, notes.all().get(0))");
            Archetype.spoil(project);
            browser.open(page);
            browser.awaitText("h1", "The application does not start");
            browser.awaitText("mark", "Inject Runnable mailer;");
            browser.screenshot("dev-report");

            Archetype.mend(project);
            browser.open(page);
            browser.awaitText("li + li", "Buy <b>tea</b>");

            browser.open(
                    URI.create(dev.await(0, "http://\\S+/graft/\\?token=\\w+").group()));
            browser.awaitText("body", "Bean archives");
        }
    }

    @Test
    void aSiblingModuleAndAChangedPomAreNoticed() {
        Path root = project.getParent();
        String head = "<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><version>1</version>";
        Project.write(
                root.resolve("pom.xml"),
                head
                        + "<artifactId>all</artifactId><packaging>pom</packaging><modules><module>texts</module><module>my notes</module></modules></project>");
        Project.write(
                root.resolve("texts/pom.xml"),
                head
                        + "<artifactId>texts</artifactId><properties><maven.compiler.release>17</maven.compiler.release></properties><dependencies>"
                        + Maven.dependency("jakarta.enterprise:jakarta.enterprise.cdi-api:4.1.0:provided")
                        + "</dependencies><build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin></plugins></build></project>");
        Path bean = Project.write(
                root.resolve("texts/src/main/java/texts/Motto.java"),
                "package texts; @jakarta.enterprise.context.ApplicationScoped public class Motto { public String text() { return \"older\"; } }");
        Path pom = project.resolve("pom.xml");

        try (Child dev = dev(project)) {
            Browser user = Tool.browserOf(dev);
            Path resource = Project.write(
                    project.resolve("src/main/java/shop/MottoResource.java"),
                    "package shop; @jakarta.ws.rs.Path(\"motto\") public class MottoResource { @jakarta.inject.Inject texts.Motto motto; @jakarta.ws.rs.GET public String get() { return motto.text(); } }");
            assertThat(user.fetch("api/motto").body()).contains("package texts does not exist");

            Project.edit(pom, "</dependencies>", Maven.dependency("shop:texts:1") + "</dependencies>");
            assertThat(user.get("api/motto")).isEqualTo("older");

            Project.edit(bean, "older", "newer");
            assertThat(user.get("api/motto")).isEqualTo("newer");

            Project.edit(pom, "</dependencies>", "</dependencies><broken>");
            assertThat(user.fetch("api/motto").body()).contains("The build has failed", "pom.xml");

            Project.edit(
                    pom,
                    "</dependencies><broken>",
                    Maven.dependency("org.apache.commons:commons-lang3:3.17.0") + "</dependencies>");
            Project.edit(resource, "motto.text()", "org.apache.commons.lang3.StringUtils.reverse(motto.text())");
            assertThat(user.get("api/motto")).isEqualTo("rewen");
        }
    }
}
