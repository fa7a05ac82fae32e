package dev.graft.it.samples;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Chromium;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Maven;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Copies of the samples, built by a Maven of their own against the artifacts of this build. */
@Exhaustive
class MavenProjectsIT {
    private static final String PROBE = """
            @WebServlet("/probe") public class Probe extends HttpServlet {
                @Inject jakarta.enterprise.inject.spi.BeanManager injected;
                @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    try {
                        response.getWriter().print("%s, in comp=" + injected.equals(javax.naming.InitialContext.doLookup("java:comp/BeanManager"))
                                + ", in env=" + injected.equals(javax.naming.InitialContext.doLookup("java:comp/env/BeanManager")));
                    } catch (javax.naming.NamingException e) {
                        throw new IOException(e);
                    }
                }
            }""";

    private final Path copies = Project.newFolder("projects");
    private final int port = Child.freePort();
    private final Browser user = new Browser(URI.create("http://127.0.0.1:" + port + "/"));

    private Path copy(String sample) {
        return Project.copy(Project.path("sample-webapps/" + sample), copies.resolve(sample));
    }

    private Child maven(Path project, String... arguments) {
        return Maven.run(
                project,
                Stream.concat(Stream.of("-Dport=" + port), Arrays.stream(arguments))
                        .toArray(String[]::new));
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void theGreetersPageListsThoseOfTheBundlesThatAreStarted() {
        try (Child felix = maven(copy("greeters"), "-Prun");
                Chromium browser = new Chromium()) {
            felix.await(0, "Graft serves");
            eventually(() -> assertThat(user.fetch("").body()).contains("Hello, Ada!", "Dzień dobry, Ada!"));
            browser.open(user.base());
            browser.screenshot("greeters");

            browser.find("[value=English]").click();
            browser.awaitText("[value=English]", "Start English");
            assertThat(browser.find("#greeters").getText()).isEqualTo("Dzień dobry, Ada!");
            browser.find("[value=Polish]").click();
            browser.awaitText("#greeters", "No bundle with a greeter is started.");
            browser.find("[value=English]").click();
            browser.awaitText("#greeters", "Hello, Ada!");

            assertThat(user.post("", "application/x-www-form-urlencoded", "language=English")
                            .statusCode())
                    .isEqualTo(403);
            assertThat(felix.output(0))
                    .contains("The sample is at http://localhost:" + port, "The greeter for pl is leaving");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void jettyRunServesTheSampleAndThenARecompiledClass() {
        Path project = copy("cities");
        try (Child jetty = maven(project, "jetty:run")) {
            jetty.await(0, "Started oejs.Server");
            assertThat(jetty.output(0)).contains("{127.0.0.1:" + port + "}");
            assertThat(user.get("?q=krakow")).contains("Kraków");
            for (String version : List.of("first", "second")) {
                long mark = jetty.mark();
                Wars.unpack(
                        Wars.export(Sources.compile("probe.jar", PROBE.formatted(version)), copies),
                        project.resolve("target/classes"));
                jetty.await(mark, "Restart completed");
                assertThat(user.get("probe")).isEqualTo(version + ", in comp=true, in env=true");
            }
            assertThat(user.get("?q=krakow")).contains("Kraków");
        }
    }

    @ParameterizedTest
    @CsvSource({"game, The first to three wins.", "quotes, 1 kg: 6 EUR", "orders, Kettle (3 left)"})
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void jettyRunServesTheFrameworkSamples(String sample, String text) {
        try (Child jetty = maven(copy(sample), "jetty:run")) {
            jetty.await(0, "Started oejs.Server");
            assertThat(sample.equals("quotes") ? user.postForm("api/quotes?kg=1", "") : user.get(""))
                    .contains(text);
        }
    }

    @Test
    @Needs(Needs.Feature.EMBEDDED)
    void aProjectEmbedsTheServerThroughItsAdapter() {
        String server = Embedding.current().server();
        try (Child launcher = maven(copy("embedded"), "-Prun", "-Dserver=" + server)) {
            launcher.await(0, "The sample is at");
            String token = launcher.await(0, "/graft/\\?token=(\\w+)").group(1);
            assertThat(user.header("Authorization", "Bearer " + token).get("graft/api/beans"))
                    .contains("visits.Visits");
            assertThat(user.get("")).contains("visit number 1");
            assertThat(user.get(server.equals("undertow") ? "" : "page.jsp")).contains("visit number 2");
        }
    }

    static Stream<String> samples() {
        return Project.list(Project.path("sample-webapps")).stream()
                .filter(each -> Files.exists(each.resolve("pom.xml")))
                .map(each -> each.getFileName().toString());
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aCopyBuildsAsItIsAndHasATest(String sample) {
        Path copy = copy(sample);

        assertThat(copy.resolve("pom.xml"))
                .content()
                .doesNotContain("<parent>")
                .contains("<version.graft>" + Project.version("graft") + "<");
        assertThat(Maven.build(copy, "verify"))
                .containsPattern("Tests run: [1-9]")
                .doesNotContain("[WARNING]");
    }

    @ParameterizedTest
    @CsvSource({
        "cities, ?q=krakow, Kraków",
        "game, '', The first to three wins.",
        "quotes, POST api/quotes?kg=1, 1 kg: 6 EUR",
        "orders, '', Kettle (3 left)",
        "library, '', Frankenstein",
        "helpdesk, login.xhtml, j_password",
        "addon, POST commands/count, Earlier runs: 0"
    })
    @Needs(Needs.Feature.EE11)
    void graftDevServesACopy(String sample, String request, String text) {
        try (Child dev = Maven.run(
                copy(sample),
                Map.of("GRAFT_HTTP_PORT", String.valueOf(port)),
                "graft:dev",
                "-Dgraft-plugin.server=" + Embedding.current().server())) {
            dev.await(0, "Serving http");

            assertThat(
                            request.startsWith("POST ")
                                    ? user.postForm(request.substring("POST ".length()), "")
                                    : user.get(request))
                    .contains(text);
        }
    }
}
