package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Needs(Needs.Feature.WAR_DEPLOYMENT)
@OnEveryServer
class WebSocketIT {
    private static final String NO_SESSION = "ContextNotActiveException ContextNotActiveException";
    private static Server server;
    private static Browser user;

    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    @BeforeAll
    static void start() {
        server = ServerKind.current().create();
        if (server instanceof JettyServer jetty) {
            jetty.with("EE-websocket-jakarta");
        }
        user = new Browser(server.start().deploy(Checks.war("sockets", SocketApp.class)));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private WebSocket connect(String kind) {
        Checks.clearJournal(user);
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(
                        URI.create(user.base().toString().replace("http:", "ws:") + kind + "/ada"),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                                answers.add(text.toString());
                                from.request(1);
                                return null;
                            }
                        })
                .join();
        seen("open");
        return socket;
    }

    private static String seen(String callback) {
        Checks.eventually(() -> assertThat(Checks.journal(user)).anyMatch(line -> line.startsWith(callback + " ")));
        return Checks.journal(user).stream()
                .filter(line -> line.startsWith(callback + " "))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotated", "configured", "programmatic"})
    void eachCallbackHasAFreshRequestContextAndTheCloseDestroysTheDependents(String kind) throws InterruptedException {
        WebSocket socket = connect(kind);
        String tool = Checks.id(seen("open"), "tool");
        List<String> callbacks = new ArrayList<>(List.of(seen("open")));
        for (int i = 0; i < 20; i++) {
            socket.sendText("ask", true).join();
        }
        for (int i = 0; i < 20; i++) {
            callbacks.add(answers.poll(30, TimeUnit.SECONDS));
        }
        assertThat(callbacks).allSatisfy(line -> assertThat(line).contains(tool));
        assertThat(Checks.journal(user)).doesNotContain("destroyed " + tool);
        socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        callbacks.add(seen("close"));

        assertThat(callbacks).allSatisfy(line -> assertThat(line).endsWith(NO_SESSION));
        List<String> requests =
                callbacks.stream().map(line -> Checks.id(line, "request")).toList();
        assertThat(requests).doesNotHaveDuplicates();
        Checks.assertDestroyedOnce(user, tool + " " + String.join(" ", requests));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotated", "programmatic"})
    void anErrorCallbackHasAContextOfItsOwn(String kind) {
        WebSocket socket = connect(kind);
        socket.sendText("fail", true).join();
        Checks.assertDestroyedOnce(user, Checks.id(seen("error"), "request"));
        socket.abort();
        Checks.assertDestroyedOnce(user, Checks.id(seen("open"), "tool"));
    }

    @Test
    void aSocketThatAnotherUsersRequestClosesSeesNoneOfThatUsersBeans() {
        connect("annotated");
        assertThat(Checks.journal(user)).contains("name ada");
        List<String> admin = user.get("do/kick").lines().toList();
        assertThat(admin.get(1)).isEqualTo(admin.get(0));
        assertThat(seen("close")).endsWith(NO_SESSION).doesNotContain(Checks.id(admin.get(0), "request"));
    }
}
