package dev.graft.it.osgi;

import static dev.graft.it.Checks.eventually;
import static dev.graft.it.osgi.Greeters.SAY;
import static dev.graft.it.osgi.Greeters.beans;
import static dev.graft.it.osgi.Greeters.said;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Bundles;
import dev.graft.it.harness.OsgiServer;
import dev.graft.it.harness.ServerKind;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;

/** A bundle that uses all there is, updated while users and another bundle call it. */
@Needs(Needs.Feature.OSGI)
class UpdatesIT extends InFramework {
    private static final int UPDATES = 20;

    private final AtomicBoolean running = new AtomicBoolean(true);
    private final AtomicInteger served = new AtomicInteger();

    @Override
    OsgiServer create() {
        return OsgiServer.felix();
    }

    private static JavaArchive busy() {
        return beans(
                "busy",
                "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) @interface Seen {}",
                """
                @Seen @Interceptor @Priority(1) class Seeing implements Serializable {
                  @AroundInvoke Object see(InvocationContext call) throws Exception { return call.proceed(); }
                }""",
                "record Own(String text) implements News {}",
                "@SessionScoped class User implements Serializable {" + SAY + """
                  String name;
                  @Seen String first(String given) { return name == null ? name = given : name; }
                  @PostConstruct void a() { say("created"); }
                  @PreDestroy void b() { say("destroyed"); }
                }""",
                "@ConversationScoped class Talk implements Serializable { void go() {} }",
                "@Dependent class Maker { @Produces @RequestScoped News news() { return new Own(\"made\"); } }",
                """
                @Publish @ApplicationScoped class Polish implements Greeter {
                  @Inject @Broadcast Event<News> events; @Inject News news;
                  @Inject @Service(required = true) Runnable needed;
                  @Seen public String greet(String name) {
                    needed.run();
                    events.fire(new Own(news.text()));
                    events.fireAsync(new Own(name));
                    return name;
                  }
                  void a(@ObservesAsync @Broadcast News heard) {}
                  void b(@Observes BundleEvent event) {}
                  void c(@Observes ServiceChange<Runnable> event) {}
                }""",
                WhiteboardIT.servlet(
                        "Page",
                        "urlPatterns = \"/busy\", asyncSupported = true",
                        "@Inject User user; @Inject Talk talk; @Inject Conversation conversation; @Inject Greeter greeter;",
                        """
                        conversation.begin();
                        talk.go();
                        request.getSession().setAttribute("own", new Own("of the application"));
                        AsyncContext async = request.startAsync();
                        async.start(() -> {
                          out.print(greeter.greet(user.first(request.getParameter("name"))));
                          async.complete();
                        });"""));
    }

    private static JavaArchive steady() {
        return beans(
                "steady",
                "@Publish class Needed implements Runnable { public void run() {} }",
                """
                @ApplicationScoped class Ears {
                  void a(@Observes @Broadcast News news) {}
                  void b(@ObservesAsync @Broadcast News news) {}
                  void c(@Observes ServiceChange<Greeter> event) {}
                }""",
                WhiteboardIT.servlet("Page", "\"/steady\"", "@Inject @Service Greeter greeter;", """
                        try {
                          out.print(greeter.greet(request.getParameter("name")));
                        } catch (ServiceUnavailableException e) {
                          response.setStatus(503);
                        }"""));
    }

    private void visit(String name) {
        Browser user = new Browser(URI.create("http://127.0.0.1:" + framework.port() + "/"));
        for (int i = 0; running.get(); i++) {
            HttpResponse<String> response = user.fetch((i % 2 == 0 ? "busy" : "steady") + "?name=" + name);
            if (response.statusCode() == 200) {
                assertThat(response.body()).isEqualTo(name);
                served.addAndGet(1 - i % 2);
            } else {
                // Felix answers 500 if a servlet leaves between its choice and its call.
                assertThat(response.statusCode() == 500 ? response.body() : "Servlet has been unregistered")
                        .containsPattern("(Servlet|Filter) has been unregistered");
                assertThat(response.statusCode()).isIn(404, 500, 503);
            }
        }
    }

    @Test
    void nothingIsLeftOfTheEarlierRevisions() {
        framework.installWhiteboard(ServerKind.FELIX.release());
        framework.run("start " + OsgiServer.WHITEBOARD);
        start(steady());
        assertThat(start(busy())).contains("Graft serves busy");
        String services = framework.services("busy");
        Path next = Bundles.write(busy(), Map.of(), framework.base());

        ExecutorService users = Executors.newCachedThreadPool();
        List<CompletableFuture<Void>> traffic = IntStream.range(0, 4)
                .mapToObj(user -> CompletableFuture.runAsync(() -> visit("user" + user), users))
                .toList();
        try {
            for (int update = 0; update < UPDATES && traffic.stream().noneMatch(CompletableFuture::isDone); update++) {
                int before = served.get();
                eventually(() -> assertThat(served).hasValueGreaterThan(before + 10));
                assertThat(framework.run("update busy " + next)).contains("Graft serves busy");
            }
        } finally {
            running.set(false);
            users.shutdown();
            traffic.forEach(CompletableFuture::join);
        }

        assertThat(framework.services("busy")).isEqualTo(services).contains("api.Greeter");
        eventually(() -> assertThat(framework.process().ask("loaders")).isEqualTo("0 of " + UPDATES));

        framework.run("stop busy");
        assertThat(framework.services("busy")).isEmpty();
        assertThat(framework.process().ask("threads")).doesNotContain("weld", "graft");
        List<String> life = said(log());
        assertThat(life)
                .filteredOn("created"::equals)
                .hasSizeGreaterThan(UPDATES)
                .hasSize(life.size() / 2);
    }
}
