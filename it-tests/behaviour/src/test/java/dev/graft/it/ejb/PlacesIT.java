package dev.graft.it.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Chromium;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Jersey;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where session beans may be, who may refer to them, and how they end. */
@Slow
class PlacesIT {
    private static final String HELLO =
            "@Stateless public class Hello { public String to(String who) { return \"hello \" + who; } }";

    private final Server server = SharedServer.get();
    private final long mark = server.process().mark();

    @AfterEach
    void undeploy() {
        server.undeploy("places");
    }

    private static JavaArchive library(String name) {
        return Enterprise.compile(
                name + ".jar",
                "@Stateless public class " + name + " implements java.util.function.Supplier<String> {"
                        + " @Inject ServletContext context; public String get() { return \"" + name
                        + "\" + context.getContextPath(); } }");
    }

    @Test
    void theyAreFoundInAnyJarAndReachEveryKindOfComponent() {
        WebArchive war = Enterprise.war("places")
                .addAsLibraries(
                        library("Bare"),
                        library("Hidden").addAsManifestResource(Wars.beansXml("none", ""), "beans.xml"),
                        library("Described")
                                .addAsManifestResource(
                                        Wars.text(
                                                "\uFEFF<ejb-jar><enterprise-beans><session><ejb-class> shop.Described\r\n</ejb-class><ejb-name>Twin</ejb-name></session></enterprise-beans></ejb-jar>"),
                                        "ejb-jar.xml"))
                .setWebXML(
                        Wars.webXml(
                                "<module-name>named</module-name>"
                                        + "<ejb-local-ref><ejb-ref-name>ejb/hello</ejb-ref-name><local>shop.Hello</local></ejb-local-ref>"));
        Browser user = new Browser(server.deploy(Enterprise.withSources(
                war,
                HELLO,
                "@WebListener public class Ear implements ServletRequestListener { @EJB Hello hello; public void requestInitialized(ServletRequestEvent event) { event.getServletRequest().setAttribute(\"ear\", hello.to(\"listener\")); } }",
                """
                @WebFilter("/page") public class Sieve extends HttpFilter {
                    @EJB Hello hello;
                    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException {
                        response.getWriter().println(request.getAttribute("ear") + ", " + hello.to("filter"));
                        for (String name : List.of("Bare", "Hidden", "Described", "Twin")) {
                            response.getWriter().println(dev.graft.it.app.Actions.attempt(() -> javax.naming.InitialContext.<java.util.function.Supplier<?>>doLookup("java:global/named/" + name).get()));
                        }
                        response.getWriter().println(dev.graft.it.app.Actions.attempt(() -> javax.naming.InitialContext.<Hello>doLookup("java:comp/env/ejb/hello").to("web.xml")));
                    }
                }""")));
        assertThat(user.get("page").lines())
                .containsExactly(
                        "hello listener, hello filter",
                        "Bare/places",
                        "Hidden/places",
                        "Described/places",
                        "Described/places",
                        "hello web.xml");
    }

    /** Jetty has one java:app for all applications. */
    @Test
    void aModuleCanHaveTheNameOfADataSource() {
        String source =
                "@jakarta.annotation.sql.DataSourceDefinition(name = \"java:app/twin\", className = \"org.h2.Driver\", url = \"jdbc:h2:mem:twin\") @Dependent class Rows {}";
        String page = """
    @WebServlet("/do/*") public class Do extends dev.graft.it.app.Actions {
        public String bean() throws Exception { return javax.naming.InitialContext.<Hello>doLookup("java:app/twin/Hello").to("twin"); }
        public String rows() throws Exception { return "" + (javax.naming.InitialContext.doLookup("java:app/twin") instanceof javax.sql.DataSource); }
    }""";
        java.util.function.BiFunction<String, String, Browser> deploy =
                (name, more) -> new Browser(server.deploy(Enterprise.withSources(
                        Enterprise.with(dev.graft.it.Checks.war(name), PersistenceJars.H2), HELLO, page, more)));
        try {
            Browser beans = deploy.apply("twin", "class Plain {}");
            Browser rows = deploy.apply("places", source);
            assertThat(List.of(beans.get("do/bean"), rows.get("do/rows"))).containsExactly("hello twin", "true");
            server.undeploy("twin");
            assertThat(List.of(deploy.apply("twin", "class Plain {}").get("do/bean"), rows.get("do/rows")))
                    .containsExactly("hello twin", "true");
            server.undeploy("twin");
            assertThat(deploy.apply("twin", source).get("do/rows")).isEqualTo("true");
        } finally {
            server.undeploy("twin");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                Jersey.LIBRARIES,
                "org.jboss.resteasy:resteasy-cdi:7.0.1.Final org.jboss.resteasy:resteasy-servlet-initializer:7.0.1.Final"
            })
    @Needs(Needs.Feature.EE11)
    void theyAreRestResources(String libraries) {
        String rest =
                "import jakarta.ws.rs.*; import jakarta.ws.rs.core.*; import jakarta.ws.rs.core.Context; import jakarta.ws.rs.ext.*;";
        String transactions = "@Resource jakarta.transaction.TransactionSynchronizationRegistry registry;";
        Browser user = new Browser(
                server.deploy(
                        Enterprise.withSources(
                                Enterprise.war("places")
                                        .addAsLibraries(Wars.files(Project.libraries(libraries.split(" ", -1)))),
                                HELLO,
                                rest + "@ApplicationPath(\"api\") public class Api extends Application {}",
                                rest
                                        + "@jakarta.ws.rs.ext.Provider public class Conflicts implements ExceptionMapper<ArithmeticException> { public Response toResponse(ArithmeticException e) { return Response.status(409).build(); } }",
                                rest + "@Stateless @Path(\"plain\") public class Plain {" + transactions + """
                    @Context UriInfo uri;
                    @EJB Hello hello;
                    @GET public String get() { return hello.to(uri.getQueryParameters().getFirst("who")) + " " + registry.getTransactionStatus(); }
                    @GET @Path("missing") public String missing() { throw new NotFoundException(); }
                    @GET @Path("mapped") public String mapped() { throw new ArithmeticException(); }
                    @GET @Path("broken") public String broken() { throw new IllegalStateException(); }
                    @GET @Path("secret") @jakarta.annotation.security.RolesAllowed("member") public String secret() { return "secret"; }
                }""",
                                rest + "public interface Counting { @GET String next(); }",
                                rest + "@Singleton @Path(\"counter\") public class Counter implements Counting {"
                                        + transactions
                                        + "@Context UriInfo uri; int count; public String next() { return ++count + uri.getRequestUri().getQuery() + \" \" + registry.getTransactionStatus(); } }")));
        assertThat(Stream.of("plain?who=Ada", "plain?who=Bob", "counter?a", "counter?b")
                        .map(path -> user.get("api/" + path)))
                .containsExactly("hello Ada 0", "hello Bob 0", "1a 0", "2b 0");
        assertThat(Stream.of("missing", "mapped", "broken", "secret")
                        .map(path -> user.fetch("api/plain/" + path).statusCode()))
                .containsExactly(404, 409, 500, 403);
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aFullQueueRefusesAndTheStopWaitsForCallsAndThenEndsTheSingletons() {
        Browser user = new Browser(server.deploy(Enterprise.withSources(
                Enterprise.war("places")
                        .setWebXML(Wars.webXml(Wars.parameter("graft.ejb.asyncThreads", 1)
                                + Wars.parameter("graft.ejb.asyncQueue", 2))),
                "@ApplicationScoped public class Diary { public void note(String line) { dev.graft.it.app.Journal.note(line); } @PreDestroy void end() { note(\"context ended\"); } }",
                "@Singleton public class Base { @Inject Diary diary; public String name() { return \"base\"; } @PreDestroy void end() { diary.note(\"base ended\"); } }",
                "@Singleton @Startup @DependsOn(\"Base\") public class Top { @Inject Diary diary; @EJB Base base; @PreDestroy void end() { diary.note(\"top ended on \" + base.name()); } }",
                "@ApplicationScoped public class Opener { void stopping(@Observes Shutdown event) { dev.graft.it.app.Gates.gate(\"stop\").complete(null); } }",
                "@Stateless public class Slow { @Inject Diary diary; @Asynchronous public java.util.concurrent.Future<Void> run(int number) { dev.graft.it.app.Gates.gate(\"stop\").join(); diary.note(\"ran \" + number); return null; } }",
                """
                @WebServlet("/do/*") public class Do extends dev.graft.it.app.Actions {
                    @EJB Slow slow;
                    public String fill() {
                        slow.run(1);
                        slow.run(2);
                        boolean cancelled = slow.run(3).cancel(false);
                        try { return "accepted " + slow.run(4); } catch (EJBException e) { return cancelled + " " + e.getMessage(); }
                    }
                }""")));
        assertThat(user.get("do/fill"))
                .startsWith("true shop.Slow.run() was not called")
                .contains("graft.ejb.asyncQueue");
        server.undeploy("places");
        assertThat(Checks.journal(server.process().output(mark)))
                .containsExactly("ran 1", "ran 2", "top ended on base", "base ended", "context ended");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void theConsoleShowsThemWithTheirTimers() {
        WebArchive war = Enterprise.war("places")
                .addAsLibrary(
                        Project.path("addons/console/target/graft-console.jar").toFile())
                .setWebXML(Wars.webXml(Wars.parameter("graft.dev", true) + Wars.parameter("graft.dev.token", "open")));
        URI application = server.deploy(
                Enterprise.withSources(
                        war,
                        HELLO,
                        "@Singleton public class Night implements Runnable { @Schedule(year = \"2999\", timezone = \"UTC\", info = \"s3cret\", persistent = false) public void run() {} }"));
        Browser developer = new Browser(application).header("Authorization", "Bearer open");
        assertThat(developer.get("graft/api/addons/ejb").replace('"', '\''))
                .contains(
                        "['Hello','Stateless','shop.Hello','no-interface','java:global/places/Hello, ",
                        "java:module/Night!java.lang.Runnable",
                        "['Night','run()','2999-01-01T00:00:00Z'")
                .doesNotContain("s3cret");
        assertThat(developer.get("graft/api/export")).contains("shop.Night");
        try (Chromium browser = new Chromium()) {
            browser.open(application.resolve("graft/?token=open"));
            browser.awaitText("nav", "Session beans");
            browser.find("nav a[href='#/addons/ejb']").click();
            browser.awaitText("main", "2999-01-01T00:00:00Z");
            browser.screenshot("console-ejb");
        }
    }
}
