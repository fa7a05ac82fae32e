package dev.graft.it.servers;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.it.*;
import dev.graft.it.Exhaustive;
import dev.graft.it.harness.*;
import java.net.URI;
import java.net.http.*;
import java.util.*;
import java.util.concurrent.*;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.*;
import org.junit.jupiter.params.provider.*;

/** A short test of each hook, on old releases too, and a comparison of each release with and without Graft. */
@ParameterizedClass
@MethodSource("dev.graft.it.servers.Release#all")
@Exhaustive
class ReleasesIT {
    private static Server server;
    private static String start;

    @Parameter
    private Release release;

    private final Browser user = new Browser(server.uri("smoke"));

    @BeforeParameterizedClassInvocation
    static void start(Release release) {
        server = release.start();
        WebArchive war = Checks.war("smoke", SmokeApp.class);
        if (ServerKind.current() != ServerKind.UNDERTOW) {
            war.addClass(CodersApp.class)
                    .addAsWebResource(
                            Wars.text("<%@ taglib prefix='t' uri='/WEB-INF/t.tld' %>${greeting} <t:tag/>"), "page.jsp")
                    .addAsWebInfResource(Wars.text("""
                            <taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="3.0">
                              <tlib-version>1.0</tlib-version><short-name>t</short-name>
                              <tag><name>tag</name><tag-class>%s</tag-class><body-content>empty</body-content></tag>
                            </taglib>""".formatted(CodersApp.Tag.class.getName())), "t.tld");
        }
        long mark = server.process().mark();
        server.deploy(war);
        start = server.process().output(mark);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void itStartsWithoutAWarningAndTellsTheObserversBeforeTheListeners() {
        assertThat(start).contains("Graft started /smoke");
        assertThat(Checks.warnings(start)).isEmpty();
        assertThat(Checks.journal(start)).containsSubsequence("started", "declared listener injected");
    }

    @Test
    void aDefaultValueDoesNotKeepAFieldFromBeingInjected() {
        assertThat(user.get("greeting")).isEqualTo("injected injected injected");
    }

    @Test
    void componentsThatWereGivenAsObjectsAreInjected() {
        assertThat(user.get("given")).matches("(request:\\w+) \\1 \\1");
    }

    @Test
    void eachContextLastsAsLongAsItShould() {
        String first = user.get("do/ids");
        assertThat(user.get("do/ids"))
                .contains(Checks.id(first, "session"))
                .doesNotContain(Checks.id(first, "request"));
        user.get("do/logout");
        Checks.assertDestroyedOnce(user, first);
        assertThat(Checks.journal(user)).contains("intercepted Do.service");
    }

    @ParameterizedTest
    @ValueSource(strings = {"later", "stream"})
    void anAsyncRequestKeepsItsBeans(String action) {
        List<String> seen = user.get("do/" + action).lines().toList();
        assertThat(seen).hasSizeGreaterThan(1).containsOnly(seen.get(0));
        Checks.assertDestroyedOnce(user, Checks.id(seen.get(0), "request"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "?wrapped"})
    void theInjectedRequestCanBeForwarded(String query) {
        assertThat(user.get("do/forward" + query)).isEqualTo("/forward /view kept");
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void aPageHasNamedBeansAndInjectedTags() {
        assertThat(user.get("page.jsp")).isEqualTo("injected injected");
    }

    private String talkTo(String path) {
        CompletableFuture<String> answer = new CompletableFuture<>();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(
                        URI.create(user.base().toString().replace("http:", "ws:") + path), new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                                answer.complete(text.toString());
                                return null;
                            }
                        })
                .join();
        socket.sendText("ask", true).join();
        String text = answer.orTimeout(30, TimeUnit.SECONDS).join();
        socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        return text;
    }

    /** An observer of the start has added the second. */
    @ParameterizedTest
    @ValueSource(strings = {"annotated", "programmatic"})
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void theEncoderAndTheDecoderOfAConnectionEndWithIt(String endpoint) {
        String answer = talkTo(endpoint + "/ada");
        assertThat(answer).matches("injected request:\\w+ tool:\\w+ tool:\\w+");
        Checks.assertDestroyedOnce(user, answer.replace("injected ", ""));
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void aFilterThatAnObserverAddsComesBeforeTheUpgrade() {
        assertThatThrownBy(() -> talkTo("programmatic/refused")).hasCauseInstanceOf(WebSocketHandshakeException.class);
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void theEndpointOfAClientIsNotHeldAfterItsConnection() {
        String tool = user.get("client/connect");
        assertThat(tool).startsWith("tool:");
        eventually(() -> {
            user.get("client/connect");
            assertThat(Checks.journal(user)).containsOnlyOnce("destroyed " + tool);
        });
        assertThat(Checks.journal(user))
                .filteredOn(line -> line.startsWith("released with"))
                .containsOnly("released with ContextNotActiveException");
    }

    private WebArchive plain(String name, boolean withGraft) {
        WebArchive war = ShrinkWrap.create(WebArchive.class, name + ".war")
                .addClass(PlainApp.class)
                .setWebXML(Wars.webXml("<error-page><location>/do/error</location></error-page>"));
        if (withGraft) {
            war.addAsLibrary(Project.graftJar().toFile());
        } else {
            // The host of Undertow lists this folder.
            war.addAsLibrary(Wars.jar("empty.jar").addAsResource(Wars.text(""), "empty"));
        }
        for (String folder : List.of("", "filtered/")) {
            war.addAsWebResource(Wars.text("small text"), folder + "small.txt")
                    .addAsWebResource(Wars.text("large text ".repeat(20_000)), folder + "large.txt")
                    .addAsWebResource(Wars.text("welcome"), folder + "folder/index.html");
        }
        return release.dispatchesAcrossContexts() ? CrossContext.allow(war, server) : war;
    }

    private Map<String, String> transcript(boolean withGraft) {
        try {
            server.deploy(plain("other", withGraft));
            return Transcript.of(new Browser(server.deploy(plain("plain", withGraft))));
        } finally {
            server.undeploy("plain");
            server.undeploy("other");
        }
    }

    @Test
    void anApplicationWithoutBeansAnswersAsItDoesWithoutGraft() {
        Map<String, String> without = transcript(false);
        assertThat(String.join("\n", without.values()))
                .contains("small text", "a.txt content", "HTTP/1.1 206", "HTTP/1.1 304", "HTTP/1.1 409");
        long mark = server.process().mark();
        Map<String, String> with = transcript(true);
        assertThat(server.process().output(mark)).contains("Graft started /plain");
        assertThat(without.keySet().stream()
                        .filter(request -> !without.get(request).equals(with.get(request)))
                        .map(request ->
                                request + "\n" + without.get(request) + "\nbut with Graft\n" + with.get(request)))
                .isEmpty();
    }
}
