package dev.graft.it.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The servers' own stores that have saved a plain attribute when the client gets the response. */
@OnEveryServer
class EarlyStoresIT {
    /** Writes an attribute when it is set, and reads it anew for each request, as the managers for Redis do. */
    private static final String MANAGER = """
            import org.apache.catalina.session.*;
            import dev.graft.it.session.Bytes;
            public class AtOnce extends StandardManager {
                protected StandardSession getNewSession() {
                    return new StandardSession(this) {
                        final Map<String, byte[]> stored = new java.util.concurrent.ConcurrentHashMap<>();
                        final ThreadLocal<Map<String, Object>> ofRequest = ThreadLocal.withInitial(HashMap::new);
                        public void access() { super.access(); ofRequest.remove(); }
                        public void setAttribute(String name, Object value, boolean notify) {
                            ofRequest.get().put(name, value);
                            stored.put(name, Bytes.write(value));
                        }
                        public Object getAttribute(String name) {
                            return ofRequest.get().computeIfAbsent(name, key -> stored.containsKey(key) ? Bytes.read(stored.get(key)) : null);
                        }
                    };
                }
            }""";

    /** It answers how often the session has been saved before this request. */
    private static final String SAVES = """
            @WebServlet("/saves") public class Saves extends HttpServlet {
                static volatile int count;
                static class Counter implements Serializable { Object writeReplace() { count++; return ""; } }
                @SessionScoped public static class Cart implements Serializable { int items; public int add(int more) { return items += more; } }
                @Inject Cart cart;
                protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    if (request.getSession().isNew()) request.getSession().setAttribute("counter", new Counter());
                    cart.add(request.getQueryString().equals("change") ? 1 : 0);
                    response.getWriter().print(count);
                    if (request.getQueryString().equals("late")) { response.flushBuffer(); cart.add(1); }
                }
            }""";

    @Test
    @Needs(Needs.Feature.JETTY)
    void jettyThatFlushesAtTheCommitHasTheChange() {
        JettyServer jetty = (JettyServer) ServerKind.current().create();
        // Without a period, Jetty saves each request's copy once more at its end, and so undoes plain attributes too.
        jetty.with("sessions", "jetty.session.savePeriod.seconds=3600")
                .with("session-cache-null", "jetty.session.flushOnResponseCommit=true")
                .storeSessions(Project.newFolder("sessions"));
        try (Server server = jetty.start()) {
            EarlyResponses.assertThatTheNextRequestSeesTheChange(
                    new Browser(server.deploy(Checks.war("early", CountingApp.class))), "do");
        }
    }

    @Test
    @Needs(Needs.Feature.JETTY)
    void andSavesOnlyIfABeanHasChanged() {
        JettyServer jetty = (JettyServer) ServerKind.current().create();
        jetty.with("sessions", "jetty.session.savePeriod.seconds=3600")
                .with("session-cache-hash", "jetty.session.flushOnResponseCommit=true")
                .storeSessions(Project.newFolder("sessions"));
        try (Server server = jetty.start()) {
            Browser user = new Browser(
                    server.deploy(Checks.war("saves").merge(Sources.compile("saves.jar", SAVES), "WEB-INF/classes")));
            user.get("saves?change");

            assertThat(Stream.of("read", "read", "change", "read", "late", "read")
                            .map(what -> {
                                Checks.awaitEarlierRequests(user);
                                return user.get("saves?" + what);
                            }))
                    .containsExactly("1", "1", "1", "2", "2", "3");
        }
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void soHasAManagerOfTomcatThatWritesEachAttributeAtOnce() {
        TomcatServer tomcat = (TomcatServer) ServerKind.current().create();
        Wars.export(
                Sources.compile("manager.jar", MANAGER).addClass(Bytes.class),
                tomcat.base().resolve("lib"));
        try (Server server = tomcat.start()) {
            EarlyResponses.assertThatTheNextRequestSeesTheChange(
                    new Browser(server.deploy(Checks.war("early", CountingApp.class)
                            .addAsManifestResource(
                                    Wars.text("<Context><Manager className=\"shop.AtOnce\"/></Context>"),
                                    "context.xml"))),
                    "do");
        }
    }
}
