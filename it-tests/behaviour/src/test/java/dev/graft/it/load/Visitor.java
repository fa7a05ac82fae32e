package dev.graft.it.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.cookie.BasicCookieStore;
import org.apache.hc.client5.http.cookie.CookieStore;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.io.CloseMode;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** One user who sends a seeded mix of requests, one after another. */
final class Visitor implements AutoCloseable {
    private final URI application;
    private final CookieStore cookies = new BasicCookieStore();

    /**
     * Java 17's own client drops a few answers in a million and sends those requests again. If one had begun a session,
     * nobody would have its cookie to log out with.
     */
    private final CloseableHttpClient client = HttpClients.custom()
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .setDefaultCookieStore(cookies)
            .build();

    private final String name;
    private final Random random;
    private final boolean withSessionBeans;
    private final Deque<String> conversations = new ArrayDeque<>();

    Visitor(URI application, int number, boolean withSessionBeans) {
        this.withSessionBeans = withSessionBeans;
        this.application = application;
        this.name = "user" + number;
        this.random = new Random(number);
    }

    static WebArchive war(String name, boolean withSessionBeans) {
        WebArchive war = Checks.war(name, LoadApp.class);
        return withSessionBeans ? Enterprise.with(war.addClass(SessionBeanLoad.class)) : war;
    }

    void sendOne() {
        int dice = random.nextInt(1000);
        if (dice < 4) {
            send("timeout", "");
        } else if (dice < 8) {
            disconnect();
        } else if (dice < 25) {
            logOut();
        } else if (dice < 45) {
            get(path("fail", ""), 500);
        } else if (dice < 100 && conversations.size() < 20) {
            conversations.push(send("begin", ""));
        } else if (dice < 140 && !conversations.isEmpty()) {
            send("end", "&cid=" + conversations.pop());
        } else if (dice < 400 && withSessionBeans) {
            get("beans?user=" + name + (dice < 200 ? "&remind" : ""), 200);
        } else {
            List<String> actions = List.of("plain", "plain", "plain", "start", "dispatch", "captured", "event");
            send(
                    actions.get(random.nextInt(actions.size())),
                    conversations.isEmpty() || random.nextBoolean() ? "" : "&cid=" + conversations.peek());
        }
    }

    /** Every kind of request that leaves something on a thread. */
    void sendEachKind() {
        send("begin", "");
        List.of("plain", "start", "dispatch", "captured", "event").forEach(action -> send(action, "&cid=1"));
        get(path("fail", ""), 500);
        if (withSessionBeans) {
            get("beans?remind&user=" + name, 200);
        }
    }

    void logOut() {
        send("logout", "");
        conversations.clear();
    }

    private void disconnect() {
        // The session has to exist first: this response's cookie is never read.
        send("plain", "");
        Browser browser = new Browser(application);
        cookies.getCookies().forEach(cookie -> browser.cookies().put(cookie.getName(), cookie.getValue()));
        Project.io(() -> {
            try (Socket socket = browser.open("GET", path("stream", ""))) {
                socket.setSoLinger(true, 0);
                return socket.getInputStream().read();
            }
        });
    }

    private String send(String action, String more) {
        return get(path(action, more), 200);
    }

    private String get(String path, int status) {
        return Project.io(() -> client.execute(new HttpGet(application.resolve(path)), response -> {
            String body = EntityUtils.toString(response.getEntity());
            assertThat(response.getCode()).as("%s: %s", path, body).isEqualTo(status);
            return body.strip();
        }));
    }

    @Override
    public void close() {
        client.close(CloseMode.GRACEFUL);
    }

    private String path(String action, String more) {
        return "do/" + action + "?user=" + name + more;
    }
}
