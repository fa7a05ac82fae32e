package dev.graft.it.tools;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.app.Actions;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program that the command {@code package} writes, here without a class-data archive. */
@Needs(Needs.Feature.EE11)
@Slow
class ProgramIT {
    private static Program program;

    private final Path files = Project.newFolder("files");
    private final Path release = files.resolve("release");

    @BeforeAll
    static void build() {
        program = Program.of(ProgramApp.war(), "--no-archive");
    }

    @AfterAll
    static void delete() {
        program.close();
    }

    private static void assertServesAllParts(Browser user) {
        assertThat(Stream.of("", "do/count", "do/count", "page.jsp", "annotated", "declared", "note.txt", "do/handled")
                        .map(user::get))
                .containsExactly(
                        "the home page",
                        "1",
                        "2",
                        "hello 2",
                        "Annotated",
                        "Declared",
                        "from a jar",
                        "[BasePlugin, OwnPlugin]");
        assertThat(user.askSocket("socket", "!")).isEqualTo("hello!");
    }

    @Test
    void itServesTheApplicationAndLetsRunningRequestsFinishAtTheStop() {
        try (Child run = program.run("RELEASE=" + release)) {
            Browser user = Tool.browserOf(run);
            assertServesAllParts(user);
            assertThat(user.get("do/pid"))
                    .as("the script has become the JVM")
                    .isEqualTo(String.valueOf(run.handle().pid()));
            assertThat(Checks.warnings(run.output(0))).isEmpty();
            assertThat(run.output(0)).doesNotContain("The index was not made");

            for (String page : List.of("do/fail", "broken.jsp")) {
                HttpResponse<String> failure = user.fetch(page);
                assertThat(failure.statusCode()).isEqualTo(500);
                assertThat(failure.body()).doesNotContain("secret", "Exception", "shop.", "Tomcat", "Jetty");
            }
            assertThat(user.fetch("files/").body()).doesNotContain("one.txt");
            assertThat(user.fetch("WEB-INF/classes/shop/Cart.class").statusCode())
                    .isEqualTo(404);

            CompletableFuture<HttpResponse<String>> slow = user.fetchLater("do/slow");
            CompletableFuture<HttpResponse<String>> async = user.fetchLater("do/async");
            run.await(0, "request waits");
            run.await(0, "async waits");
            run.handle().destroy();
            eventually(() -> assertThat(Actions.attempt(
                            () -> new Browser(user.base()).fetch("").statusCode()))
                    .as("a new request")
                    .isIn("503", "IllegalStateException"));
            assertThat(run.output(0)).doesNotContain("the beans are destroyed");
            Project.write(release, "");

            assertThat(Browser.ok(slow.join())).isEqualTo("request finished, hello");
            assertThat(Browser.ok(async.join())).isEqualTo("async finished");
            assertThat(run.awaitExit()).isZero();
            assertThat(run.output(0)).containsOnlyOnce("the beans are destroyed");
        }
    }

    @Test
    @Exhaustive
    void itStartsWithJavaJarFromAnyFolder() {
        try (Child run = program.start(List.of(
                Child.java().get(0), "-jar", program.folder().resolve("app.jar").toString()))) {
            assertServesAllParts(Tool.browserOf(run));
        }
    }

    @Test
    @Exhaustive
    void withALoaderOfItsOwnItServesTheSame() {
        try (Program own = Program.of(ProgramApp.war(), "--no-archive", "--own-loader");
                Child run = own.run()) {
            assertServesAllParts(Tool.browserOf(run));
        }
    }

    @Test
    @Exhaustive
    void aStopWaitsOnlyForTheSetTime() {
        try (Child run = program.run("RELEASE=" + release, "GRAFT_HTTP_STOP_TIMEOUT_SECONDS=1")) {
            CompletableFuture<HttpResponse<String>> unused = Tool.browserOf(run).fetchLater("do/slow");
            run.await(0, "request waits");
            run.handle().destroy();

            assertThat(run.awaitExit()).isZero();
            assertThat(run.output(0)).contains("has not finished in time", "the beans are destroyed");
        }
    }

    @ParameterizedTest
    @Exhaustive
    @CsvSource({
        "FAIL=yes, no database",
        "GRAFT_HTTP_PORT=eighty, GRAFT_HTTP_PORT is \"eighty\"",
        "GRAFT_HTTPS_PORT=0, HTTPS has no certificate",
        "JAVA_HOME=/nowhere, There is no Java"
    })
    void aFailedStartEndsTheProcess(String variable, String reason) {
        try (Child run = program.run(variable)) {
            assertThat(run.awaitExit()).isEqualTo(1);
            assertThat(run.output(0)).contains(reason).doesNotContain("Serving");
        }
    }

    @Test
    @Exhaustive
    void aPortThatIsTakenIsNamedBeforeTheApplicationStarts() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Child run = program.run("GRAFT_HTTP_PORT=" + taken.getLocalPort())) {
            assertThat(run.awaitExit()).isEqualTo(1);
            assertThat(run.output(0))
                    .contains("cannot listen on port " + taken.getLocalPort(), "GRAFT_HTTP_PORT")
                    .doesNotContain("Graft started", "\tat ");
        }
    }

    @ParameterizedTest
    @Exhaustive
    @CsvSource({
        "127.0.0.1, 192.0.2.7 https://shop.example/do/origin true",
        "10.0.0.0/8, 127.0.0.1 http://localhost:",
        "'', 127.0.0.1 http://localhost:"
    })
    void forwardedHeadersCountOnlyFromATrustedProxy(String trusted, String origin) {
        Path log = files.resolve("logs/access.log");
        try (Child run = program.run("GRAFT_HTTP_TRUSTED_PROXIES=" + trusted, "GRAFT_HTTP_ACCESS_LOG=" + log)) {
            Browser proxy = Tool.browserOf(run)
                    .header("X-Forwarded-For", "198.51.100.1, 192.0.2.7")
                    .header("X-Forwarded-Proto", "https")
                    .header("X-Forwarded-Host", "shop.example");

            assertThat(proxy.get("do/origin")).startsWith(origin);
            eventually(() -> assertThat(log)
                    .content()
                    .startsWith(origin.substring(0, origin.indexOf(' ')) + " - - [")
                    .contains("\"GET /do/origin HTTP/1.1\" 200"));
        }
    }

    @Test
    @Exhaustive
    void itServesHttpsWithAKeyStore() throws Exception {
        Path store = files.resolve("shop.p12");
        new Child(
                        files,
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString(),
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=localhost",
                                "-ext",
                                "san=dns:localhost",
                                "-keystore",
                                store.toString(),
                                "-storepass",
                                "changeit"))
                .succeed();
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(store.toFile(), "changeit".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        try (Child run = program.run(
                "GRAFT_HTTP_PORT=-1",
                "GRAFT_HTTPS_PORT=0",
                "GRAFT_HTTPS_KEY_STORE=" + store,
                "GRAFT_HTTPS_KEY_STORE_PASSWORD=changeit")) {
            String address = run.await(0, "Serving (https://\\S+/)\\R").group(1) + "do/origin";

            assertThat(HttpClient.newBuilder()
                            .sslContext(tls)
                            .build()
                            .send(
                                    HttpRequest.newBuilder(URI.create(address)).build(),
                                    HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("127.0.0.1 " + address + " true");
            assertThat(Checks.warnings(run.output(0))).isEmpty();
        }
    }

    @Test
    @Exhaustive
    void aJarThatIsAddedAfterTheBuildIsScanned() {
        Path added = Wars.export(
                Sources.compile("late.jar", ProgramApp.servlet("late", "Late", "@WebServlet(\"/late\")")),
                program.folder().resolve("lib/webapp"));
        try (Child run = program.run()) {
            Browser user = Tool.browserOf(run);

            assertThat(user.get("late")).isEqualTo("Late");
            assertServesAllParts(user);
            assertThat(run.output(0)).contains("The index was not made for these jars");
        } finally {
            Project.delete(added);
        }
    }

    @Test
    @Exhaustive
    void aFolderWithOtherFilesIsLeftAlone() {
        Path own = Project.write(files.resolve("home/lib/notes.txt"), "mine");

        assertThat(Tool.run(
                        files,
                        1,
                        "package",
                        Wars.export(ProgramApp.war(), files).toString(),
                        "home"))
                .contains("has files that Graft has not written");
        assertThat(own).hasContent("mine");
    }

    @Test
    @Exhaustive
    void aBuildThatFailsLeavesTheLastProgram() {
        WebArchive broken = Tool.war("@Dependent public class Cart { @Inject Runnable payment; }");
        List<Path> before = Project.list(program.folder());

        assertThat(Tool.run(
                        files,
                        1,
                        "package",
                        Wars.export(broken, files).toString(),
                        program.folder().toString()))
                .contains("shop.Cart.payment");

        assertThat(Project.list(program.folder())).isEqualTo(before);
        try (Child run = program.run()) {
            assertServesAllParts(Tool.browserOf(run));
        }
    }
}
