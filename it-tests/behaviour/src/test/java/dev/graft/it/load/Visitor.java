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
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** One user who sends a seeded mix of requests, one after another. */
final class Visitor {
    private final Browser browser;
    private final String name;
    private final Random random;
    private final boolean withSessionBeans;
    private final Deque<String> conversations = new ArrayDeque<>();

    Visitor(URI application, int number, boolean withSessionBeans) {
        this.withSessionBeans = withSessionBeans;
        this.browser = new Browser(application);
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
            assertThat(browser.fetch(path("fail", "")).statusCode()).isEqualTo(500);
        } else if (dice < 100 && conversations.size() < 20) {
            conversations.push(send("begin", ""));
        } else if (dice < 140 && !conversations.isEmpty()) {
            send("end", "&cid=" + conversations.pop());
        } else if (dice < 400 && withSessionBeans) {
            browser.get("beans?user=" + name + (dice < 200 ? "&remind" : ""));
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
        browser.fetch(path("fail", ""));
        if (withSessionBeans) {
            browser.get("beans?remind&user=" + name);
        }
    }

    void logOut() {
        send("logout", "");
        conversations.clear();
    }

    private void disconnect() {
        // The session has to exist first: this response's cookie is never read.
        send("plain", "");
        Project.io(() -> {
            try (Socket socket = browser.open("GET", path("stream", ""))) {
                socket.setSoLinger(true, 0);
                return socket.getInputStream().read();
            }
        });
    }

    private String send(String action, String more) {
        return browser.get(path(action, more));
    }

    private String path(String action, String more) {
        return "do/" + action + "?user=" + name + more;
    }
}
