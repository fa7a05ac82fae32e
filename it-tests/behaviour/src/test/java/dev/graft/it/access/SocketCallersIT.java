package dev.graft.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.security.Secured;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the table of {@link AccessTableIT} leaves out about endpoints that are session beans. */
@Needs(Needs.Feature.WAR_DEPLOYMENT)
@Slow
class SocketCallersIT {
    private static final String SOCKETS = "import jakarta.websocket.*; import jakarta.websocket.server.*;";
    private static Server server;
    private static URI application;

    @BeforeAll
    static void deploy() {
        server = Secured.server().start();
        application = server.deploy(Enterprise.with(Guarded.war(
                "sockets",
                Wars.constraint("/in/*", "member") + Guarded.BASIC,
                SOCKETS + """
                @Stateful @ServerEndpoint("/in/count/{name}") public class Count {
                    @Resource jakarta.ejb.SessionContext context;
                    @Inject java.security.Principal user;
                    int calls;
                    @OnMessage public String count(@PathParam("name") String name, String message) {
                        return name + " " + ++calls + " " + context.getCallerPrincipal().getName() + " " + user.getName();
                    }
                    @PreDestroy void end() { System.out.println("ended after " + calls); }
                }""",
                SOCKETS + """
                public class ByNew extends ServerEndpointConfig.Configurator {
                    public <T> T getEndpointInstance(Class<T> type) { return type.cast(new Office()); }
                }""",
                SOCKETS + """
                @Stateless @ServerEndpoint(value = "/in/office", configurator = ByNew.class) public class Office {
                    @OnMessage @RolesAllowed("admin") public String open(String message) { return "reached"; }
                    @OnError @PermitAll public void failed(Session socket, Throwable failure) throws IOException { socket.getBasicRemote().sendText("refused"); }
                }""",
                Guarded.servlet("@WebServlet(\"/in/session\")", "Begin", "", "request.getSession().isNew()"),
                Guarded.servlet(
                        "@WebServlet(\"/out\")",
                        "End",
                        "String end(HttpSession session) { session.invalidate(); return \"\"; }",
                        "end(request.getSession())"))));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aStatefulEndpointHasAnInstanceForEachConnectionWhichEndsWithIt() throws Exception {
        Connection first = new Connection("in/count/a", "");
        Connection second = new Connection("in/count/b", "");

        assertThat(List.of(first.ask(), first.ask(), first.ask(), second.ask()))
                .containsExactly("a 1 ada ada", "a 2 ada ada", "a 3 ada ada", "b 1 ada ada");
        first.socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        server.process().await(0, "ended after 3");
    }

    @Test
    void aConfiguratorThatMakesItsOwnObjectLeadsAroundNoRole() throws Exception {
        // Jetty 12.0 closes the socket before it tells the endpoint of the error.
        assertThat(new Connection("in/office", "").ask())
                .isEqualTo(ServerKind.current() == ServerKind.JETTY120 ? "closed" : "refused");
    }

    @Test
    void theCallerEndsWithTheSessionOfTheHandshake() throws Exception {
        Browser ada = new Browser(application).as("ada", "ada");
        ada.get("in/session");
        // A server may give the session a new id when it first has a login in it.
        ada.get("in/session");
        Connection socket =
                new Connection("in/count/c", "JSESSIONID=" + ada.cookies().get("JSESSIONID"));
        assertThat(socket.ask()).isEqualTo("c 1 ada ada");

        ada.get("out");

        if (ServerKind.current().isTomcat()) {
            assertThat(socket.answers.poll(30, TimeUnit.SECONDS)).isEqualTo("closed");
        } else {
            assertThat(socket.ask()).isEqualTo("c 2 anonymous null");
        }
    }

    /** A socket that ada has opened. */
    private static final class Connection implements WebSocket.Listener {
        private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
        private final WebSocket socket;

        Connection(String path, String cookie) {
            socket = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .header("Authorization", "Basic " + Base64.getEncoder().encodeToString("ada:ada".getBytes(UTF_8)))
                    .header("Cookie", cookie.isEmpty() ? "none=" : cookie)
                    .buildAsync(URI.create(application.resolve(path).toString().replaceFirst("http", "ws")), this)
                    .join();
        }

        String ask() throws InterruptedException {
            socket.sendText("hello", true).join();
            return answers.poll(30, TimeUnit.SECONDS);
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            answers.add(text.toString());
            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            answers.add("closed");
            return null;
        }
    }
}
