package dev.graft.it.soap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Messages that are within the limit of size, and would still exhaust the heap if they were parsed. */
@Slow
@Needs(Needs.Feature.ANY_ONE_SERVER)
class SmallHeapIT {
    private static Server server;
    private static Browser user;

    @BeforeAll
    static void start() {
        server = ServerKind.current().create().withOptions("-Xmx128m").start();
        user = new Browser(server.deploy(AddonJars.add(Wars.withGraft("small"), "soap")
                .merge(
                        Sources.compile(
                                "own.jar",
                                "@jakarta.jws.WebService(serviceName = \"Measure\", targetNamespace = \"urn:shop\") public class Measure { public int greet(String text) { return text.length(); } }"),
                        "WEB-INF/classes")));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void theServerStillAnswers() {
        assertThat(Soap.greet(user, "Measure")).as("the length of a greeting").isEqualTo("3");
        assertThat(server.process().output(0)).doesNotContain("OutOfMemoryError");
    }

    private static String answerTo(String message) {
        return user.post("Measure", Soap.TYPE, message).body();
    }

    @Test
    void manySmallAttachmentsGetAFault() {
        String message = "--b\r\nContent-Type: text/xml\r\n\r\n" + Soap.call("greet", "you") + "\r\n"
                + "--b\r\n\r\nx\r\n".repeat(200_000) + "--b--\r\n";

        assertThat(user.post("Measure", "multipart/related; boundary=b; type=\"text/xml\"", message)
                        .body())
                .contains("Fault", "graft.soap.maxAttachments");
    }

    @Test
    void manyEmptyHeadersGetAFault() {
        String headers = "<s:Header>" + "<h/>".repeat(2_000_000) + "</s:Header>";

        assertThat(answerTo(Soap.call("greet", "you").replace("<s:Body>", headers + "<s:Body>")))
                .contains("Fault", "graft.soap.maxHeaders");
    }

    @Test
    void manyEmptyElementsGetAFault() {
        assertThat(answerTo(Soap.call("greet", "<e/>".repeat(2_000_000))))
                .contains("Fault", "graft.soap.maxMemoryMegabytes");
    }

    @Test
    void largeMessagesAtOnceAreAnsweredOrToldToTryAgain() {
        String message = Soap.call("greet", "x".repeat(6_000_000));
        ExecutorService senders = Executors.newFixedThreadPool(24);
        List<CompletableFuture<String>> sent = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> answerTo(message), senders))
                .limit(24)
                .toList();
        senders.shutdown();

        assertThat(sent.stream().map(CompletableFuture::join))
                .anyMatch(answer -> answer.contains("<return>6000000</return>"))
                .allMatch(answer ->
                        answer.contains("<return>6000000</return>") || answer.contains(":Server</faultcode>"));
    }
}
