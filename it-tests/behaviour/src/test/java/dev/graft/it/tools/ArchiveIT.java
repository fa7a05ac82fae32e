package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Programs;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** The training run, and the JVM's class-data archive. */
@Needs(Needs.Feature.EE11)
@Exhaustive
class ArchiveIT {
    private static final String LOGGED = "JAVA_OPTS=-Xlog:class+load";
    private static final String FROM_ARCHIVE = "org.jboss.weld.manager.BeanManagerImpl source: shared objects file";

    @Test
    void theTrainingRunsNothingOfTheApplicationAndCallsNoDatabase() throws IOException {
        try (Trap database = new Trap();
                Program program = Program.of(EagerApp.war(database.jdbcUrl()));
                Child training = program.start(List.of(
                        Child.java().get(0),
                        "-jar",
                        program.folder().resolve("app.jar").toString(),
                        "--training-run"))) {
            assertThat(training.succeed())
                    .contains("has served [/cdi, /index.html, /jpa].")
                    .doesNotContain(EagerApp.MARK);
            assertThat(database.calls()).isZero();
            assertThat(program.folder().resolve("data")).doesNotExist();

            try (Child run = program.run()) {
                assertThat(run.awaitExit()).isEqualTo(1);
                assertThat(database.calls()).as("the calls of a real start").isPositive();
            }
        }
    }

    /** Its entries are not compressed, so that two names of one length give two jars of one size. */
    private static void writeLibrary(Path jar, String answer) throws IOException {
        byte[] bytes = Sources.compile(
                        "a.jar",
                        "package library; public class Answer { public static String text() { return \"" + answer
                                + "\"; } }")
                .get("library/Answer.class")
                .getAsset()
                .openStream()
                .readAllBytes();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            zip.putNextEntry(new ZipEntry("library/Answer.class"));
            zip.write(bytes);
        }
    }

    @Test
    void anArchiveIsUsedAfterAMoveAndNeverForOtherJarsOrAnotherJvm() throws IOException {
        Path library = Project.newFolder("library").resolve("library.jar");
        writeLibrary(library, "older");
        WebArchive war = Wars.withGraft("shop")
                .addAsLibrary(library.toFile())
                .merge(
                        Sources.compile(
                                List.of(library),
                                "own.jar",
                                "@Dependent public class Cart {}",
                                "@WebServlet(\"/s\") public class Page extends HttpServlet { protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(library.Answer.text()); } }"),
                        "WEB-INF/classes");
        String java25 =
                "JAVA_HOME=" + Programs.requireJava("JAVA25_HOME").getParent().getParent();
        try (Program program = Program.of(war)) {
            assertThat(outputOf(program, "older", LOGGED))
                    .contains(FROM_ARCHIVE, "shop.Page source: shared objects file");
            assertThat(outputOf(program, "older", LOGGED, java25))
                    .contains("is for another JVM")
                    .doesNotContain(FROM_ARCHIVE);

            program.start(List.of(program.folder().resolve("run").toString(), "--train"), java25)
                    .succeed();
            assertThat(program.folder().resolve("archive/app.aot")).exists();
            assertThat(outputOf(program, "older", LOGGED, java25))
                    .contains(FROM_ARCHIVE)
                    .doesNotContain("[warning]", "[error]");

            Path packaged = program.folder().resolve("lib/webapp/library.jar");
            FileTime time = Files.getLastModifiedTime(packaged);
            writeLibrary(packaged, "newer");
            Files.setLastModifiedTime(packaged, time);
            assertThat(packaged).hasSize(Files.size(library));
            assertThat(outputOf(program, "newer", java25)).contains("was made for other jars");
        }
    }

    private static String outputOf(Program program, String answer, String... variables) {
        try (Child run = program.run(variables)) {
            assertThat(Tool.browserOf(run).get("s")).isEqualTo(answer);
            run.handle().destroy();
            return run.succeed();
        }
    }
}
