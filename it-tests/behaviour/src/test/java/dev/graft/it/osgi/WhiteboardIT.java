package dev.graft.it.osgi;

import static dev.graft.it.Checks.eventually;
import static dev.graft.it.osgi.Greeters.SAY;
import static dev.graft.it.osgi.Greeters.beans;
import static dev.graft.it.osgi.Greeters.greeter;
import static dev.graft.it.osgi.Greeters.probe;
import static dev.graft.it.osgi.Greeters.said;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.OsgiServer;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What differs on the HTTP Whiteboard. It and the Servlet API are installed only after Graft has started. */
@Needs(Needs.Feature.OSGI)
class WhiteboardIT extends InFramework {
    private static final String VISITS = "@SessionScoped class Visits implements Serializable {" + SAY
            + "int n; int next() { return ++n; } @PreDestroy void end() { say(\"visits \" + n); } }";

    private Browser user;

    @Override
    OsgiServer create() {
        return OsgiServer.felix().withProperties("graft.conversation.timeout=123456");
    }

    @BeforeAll
    void addTheWhiteboard() {
        framework.installWhiteboard(ServerKind.FELIX.release());
        framework.run("start " + OsgiServer.WHITEBOARD);
    }

    @BeforeEach
    void arrive() {
        user = new Browser(URI.create("http://127.0.0.1:" + framework.port() + "/"));
    }

    /** {@code body} has the parameters {@code request} and {@code response}, and {@code out} to write to. */
    static String servlet(String name, String annotation, String members, String body) {
        return """
                @WebServlet(%s) public class %s extends HttpServlet {
                  %s
                  protected void service(HttpServletRequest request, HttpServletResponse response)
                      throws IOException, ServletException {
                    PrintWriter out = response.getWriter();
                    %s
                  }
                }""".formatted(annotation, name, members, body);
    }

    private static JavaArchive counting(String name) {
        return beans(
                name,
                VISITS,
                servlet("Count", "\"/" + name + "\"", "@Inject Visits visits;", "out.print(visits.next());"),
                servlet("Out", "\"/" + name + "/out\"", "", "request.getSession().invalidate();"));
    }

    @Test
    void componentsAreInjectedStartedAndStoppedInTheOrderOfAServer() {
        start(greeter("english"));
        String filter = """
                @Priority(%2$d) @WebFilter(urlPatterns = "/*", initParams = @WebInitParam(name = "mark", value = "%1$s"))
                public class %1$s implements Filter {""" + SAY + """
                  String mark; @Inject @Service Greeter greeter;
                  public void init(FilterConfig config) { say(greeter.greet(mark = config.getInitParameter("mark"))); }
                  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                      throws IOException, ServletException { response.getWriter().print(mark + " "); chain.doFilter(request, response); }
                  public void destroy() { say(mark + " ends"); }
                }""";
        String log = start(
                beans(
                        "shop",
                        filter.formatted("Second", 2),
                        filter.formatted("Zeroth", 1),
                        "@WebListener public class Hears implements ServletContextListener, HttpSessionAttributeListener {"
                                + SAY + """
                  @Inject ServletContext context;
                  public void contextInitialized(ServletContextEvent event) { say("listener at " + context.getContextPath()); }
                  public void contextDestroyed(ServletContextEvent event) { say("listener ends"); }
                  public void attributeAdded(HttpSessionBindingEvent event) { say("added " + event.getName()); }
                }""",
                        "@ApplicationScoped class Life {" + SAY + """
                  void a(@Observes Startup event) { say("Startup"); }
                  void b(@Observes @Initialized(ApplicationScoped.class) ServletContext context, jakarta.enterprise.inject.spi.EventMetadata event) {
                    say(event.getType() == ServletContext.class ? "context" : event);
                  }
                  void c(@Observes @Destroyed(ApplicationScoped.class) ServletContext context) { say("context ends"); }
                  void d(@Observes Shutdown event) { say("Shutdown"); }
                }""",
                        servlet(
                                "Page",
                                "urlPatterns = \"/page\", initParams = @WebInitParam(name = \"name\", value = \"Ada\")",
                                SAY + """
                        final Greeter greeter; @Inject Conversation conversation;
                        @Inject Page(@Service Greeter greeter) { this.greeter = greeter; }
                        public void init() { say("servlet"); }
                        public void destroy() { say("servlet ends"); }
                        @PreDestroy void end() { say("@PreDestroy"); }""",
                                """
                        request.getSession().setAttribute("own", 1);
                        out.print(greeter.greet(getInitParameter("name")) + " " + conversation.getTimeout());""")),
                Map.of("Graft-ContextPath", "/shop"));
        assertThat(said(log))
                .containsExactly(
                        "Startup", "context", "listener at /shop", "english Zeroth", "english Second", "servlet");

        assertThat(user.get("shop/page")).isEqualTo("Zeroth Second english Ada 123456");
        assertThat(said(log())).contains("added own");

        assertThat(said(framework.run("stop shop")))
                .containsExactly(
                        "servlet ends",
                        "Second ends",
                        "Zeroth ends",
                        "listener ends",
                        "@PreDestroy",
                        "context ends",
                        "Shutdown");
        assertThat(user.fetch("shop/page").statusCode()).isEqualTo(404);
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void bundlesAtOnePathHaveSessionsOfTheirOwnWhichEndWithTheBundle() {
        start(counting("one"));
        start(counting("two"));
        assertThat(user.get("one") + user.get("one") + user.get("two")).isEqualTo("121");

        user.get("two/out");
        assertThat(user.get("one") + user.get("two")).isEqualTo("31");

        assertThat(said(framework.run("stop one"))).contains("visits 3");
        framework.run("start one");
        assertThat(user.get("one") + user.get("two")).isEqualTo("12");
    }

    @Test
    void aStopLeavesTheServersSessionToOtherBundlesAndTheNextStartBeginsItsOwnAnew() {
        start(
                counting("one")
                        .merge(
                                beans(
                                        "one",
                                        servlet("Has", "\"/has\"", "", """
                out.print("valid id=" + request.isRequestedSessionIdValid() + ", has session=" + (request.getSession(false) != null));"""),
                                        "@Dependent class Ears {" + SAY
                                                + "void a(@Observes @Initialized(SessionScoped.class) Object session) { say(\"begins\"); } }")));

        for (int round = 0; round < 3; round++) {
            assertThat(List.of(user.get("one"), user.get("one")))
                    .as("the visits")
                    .containsExactly("1", "2");
            assertThat(user.get("has")).isEqualTo("valid id=true, has session=true");
            assertThat(said(framework.run("stop one"))).containsExactly("visits 2");
            framework.run("start one");
            assertThat(user.get("has")).isEqualTo("valid id=true, has session=false");
        }
        assertThat(said(log())).filteredOn("begins"::equals).hasSize(3);
    }

    @Test
    void theWhiteboardCanLeaveAndComeWhileTheContainerGoesOn() {
        start(counting("one").merge(beans("one", probe("int calls;", "return ++calls;"))));
        assertThat(user.get("one") + framework.call("one", "x")).isEqualTo("11");

        assertThat(said(framework.run("stop " + OsgiServer.WHITEBOARD))).containsExactly("visits 1");
        assertThat(framework.call("one", "x")).isEqualTo("2");
        assertThat(start(counting("two"))).contains("wait for an HTTP Whiteboard");

        framework.run("start " + OsgiServer.WHITEBOARD);
        eventually(() -> assertThat(log().split("Graft serves", -1)).hasSize(4));
        assertThat(user.get("one") + user.get("two") + framework.call("one", "x"))
                .isEqualTo("113");
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void anAsyncRequestThatBringsItsOwnObjectsKeepsItsSessionOverADispatch() {
        start(
                beans(
                        "later",
                        VISITS,
                        servlet("Later", "urlPatterns = \"/*\", asyncSupported = true", "@Inject Visits visits;", """
                        out.print(visits.next() + request.getPathInfo() + " ");
                        if (request.getDispatcherType() == DispatcherType.REQUEST) {
                          request.getSession().setAttribute("own", "kept");
                          AsyncContext async = request.startAsync(new HttpServletRequestWrapper(request), response);
                          async.start(() -> {
                            out.print(CDI.current().select(Visits.class).get().next() + " ");
                            async.dispatch("/second");
                          });
                        } else {
                          out.print(request.getSession().getAttribute("own"));
                        }""")),
                Map.of("Graft-ContextPath", "/later"));

        assertThat(user.get("later/first")).isEqualTo("1/first 2 3/second kept");
    }

    @Test
    void aStopEndsTheAsyncRequestsThatStillWait() {
        start(beans(
                "parks",
                VISITS,
                servlet(
                        "Park",
                        "urlPatterns = \"/park\", asyncSupported = true",
                        SAY + "@Inject Visits visits;",
                        """
                visits.next();
                request.startAsync().setTimeout(0);
                say("parked");""")));
        CompletableFuture<HttpResponse<String>> parked = user.fetchLater("park");
        eventually(() -> assertThat(said(log())).contains("parked"));

        framework.run("stop parks");

        assertThat(parked.join().statusCode()).isEqualTo(503);
        eventually(() -> assertThat(said(log())).containsOnlyOnce("visits 1"));
    }

    @Test
    void aServletKeepsItsMultipartConfig() {
        start(beans(
                "upload",
                "@MultipartConfig(maxFileSize = 10) "
                        + servlet("Upload", "\"/upload\"", "", "out.print(request.getPart(\"file\").getSize());")));
        String form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n%s\r\n--b--\r\n";

        assertThat(Browser.ok(user.post("upload", "multipart/form-data; boundary=b", form.formatted("12345"))))
                .isEqualTo("5");
        assertThat(user.post("upload", "multipart/form-data; boundary=b", form.formatted("x".repeat(11)))
                        .statusCode())
                .isGreaterThanOrEqualTo(400);
    }

    @Test
    void noServletRunsWithoutAFilterThatHasFailedToStart() {
        start(counting("other"));
        String log = start(counting("guarded").merge(beans("guarded", """
                @WebFilter("/*") public class Guard implements Filter {
                  public void init(FilterConfig config) throws ServletException { throw new ServletException("no key"); }
                  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}
                }""")));

        assertThat(log).contains("Graft could not start guarded", "no key", "status 503");
        assertThat(user.fetch("guarded").statusCode()).isEqualTo(503);
        assertThat(user.get("other")).isEqualTo("1");
    }

    @Test
    void whatAnotherBundleAddsToTheContextIsNeverServedPastItsFilters() {
        String select = "\"osgi.http.whiteboard.context.select\", \"(graft.bundle=guarded)\"";
        start(
                beans(
                        "files",
                        "@Dependent class Adds { void a(@Observes Startup event, BundleContext context) {"
                                + "context.registerService(Object.class, this, FrameworkUtil.asDictionary(Map.of("
                                + select + ","
                                + "\"osgi.http.whiteboard.resource.pattern\", \"/files/*\", \"osgi.http.whiteboard.resource.prefix\", \"/www\"))); } }"));
        start(Greeters.plain(
                        "guarded",
                        servlet("Page", "\"/page\"", "", "out.print(1);"),
                        "@WebFilter(servletNames = \"*\") public class Guard implements Filter {" + SAY + """
                  @Inject BundleContext context;
                  public void init(FilterConfig config) throws ServletException {
                    try {
                      say(((java.net.HttpURLConnection) new java.net.URL("http://127.0.0.1:"
                          + context.getProperty("org.osgi.service.http.port") + "/files/a.txt").openConnection()).getResponseCode());
                    } catch (IOException e) { throw new ServletException(e); }
                  }
                  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws IOException, ServletException {
                    if (request.getParameter("key") != null) { chain.doFilter(request, response); }
                    else { ((HttpServletResponse) response).sendError(401); }
                  }
                }""")
                .add(Wars.text("kept"), "www/a.txt")
                .addAsManifestResource(Wars.beansXml("none", ""), "beans.xml"));

        assertThat(said(log())).containsExactly("503");
        assertThat(user.fetch("page").statusCode()).isEqualTo(401);
        assertThat(user.fetch("files/a.txt").statusCode()).isEqualTo(401);
        assertThat(user.get("page?key") + user.get("files/a.txt?key")).isEqualTo("1kept");
    }

    @Test
    void aFilterAndAnErrorPageCanBeRegisteredForAllBundles() {
        start(counting("one"));
        String properties = "\"osgi.http.whiteboard.context.select=(graft.bundle=*)\", \"osgi.http.whiteboard.";
        start(beans("guards", """
                @Publish(value = Filter.class, properties = {%sfilter.pattern=/*"}) class Guard extends HttpFilter {
                  protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                      throws IOException { response.sendError(401); }
                }""".formatted(properties), """
                @Publish(value = Servlet.class, properties = {%sservlet.errorPage=401"}) class Sorry extends HttpServlet {
                  protected void doGet(HttpServletRequest request, HttpServletResponse response)
                      throws IOException { response.getWriter().print("Log in"); }
                }""".formatted(properties)));

        assertThat(user.fetch("one"))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(401, "Log in");
        framework.run("stop guards");
        assertThat(user.get("one")).isEqualTo("1");
    }

    @Test
    void aFilterOfTheDefaultContextGuardsTheServletsOfABundleWhileItIsThere() {
        start(
                beans(
                        "shop",
                        servlet(
                                "Page",
                                "\"/*\"",
                                "",
                                "out.print(request.getRemoteUser() + \" \" + request.getContextPath() + \" \" + request.getPathInfo());")),
                Map.of("Graft-ContextPath", "/shop"));
        start(beans("guards", """
                @Publish(value = Filter.class, properties = "osgi.http.whiteboard.filter.pattern=/shop/office/*") class Guard extends HttpFilter {
                  protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
                    if (request.getParameter("key") == null) { response.sendError(401); return; }
                    String user = getFilterConfig() != null && request.getContextPath().isEmpty() ? "ada" : "wrong";
                    chain.doFilter(new HttpServletRequestWrapper(request) { public String getRemoteUser() { return user; } }, response);
                  }
                }""", """
                @Dependent class EachItsOwn { void add(@Observes Startup event, BundleContext context) {
                  context.registerService(Filter.class, new PrototypeServiceFactory<Filter>() {
                    public Filter getService(Bundle user, ServiceRegistration<Filter> own) { return new HttpFilter() {
                      protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException {
                        response.sendError(Integer.parseInt(getInitParameter("status")));
                      } }; }
                    public void ungetService(Bundle user, ServiceRegistration<Filter> own, Filter filter) {}
                  }, FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.filter.regex", ".*secret", "filter.init.status", "403")));
                } }"""));

        assertThat(Stream.of("shop/office/desk", "shop/secret")
                        .map(path -> user.fetch(path).statusCode()))
                .containsExactly(401, 403);
        assertThat(user.get("shop/office/desk?key")).isEqualTo("ada /shop /office/desk");
        assertThat(user.get("shop/window")).isEqualTo("null /shop /window");
        framework.run("stop guards");
        assertThat(user.get("shop/office/desk")).isEqualTo("null /shop /office/desk");
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void soDoesAHelperThatReplacesThatOfTheDefaultContext() {
        start(counting("one"));
        start(beans("guards", """
                import org.osgi.service.servlet.context.ServletContextHelper;
                @Dependent class Guard { void add(@Observes Startup event, BundleContext context) {
                  context.registerService(ServletContextHelper.class, new ServletContextHelper() {
                    public boolean handleSecurity(HttpServletRequest request, HttpServletResponse response) throws IOException {
                      if (request.getParameter("key") == null) { response.sendError(401); }
                      return request.getParameter("key") != null;
                    }
                  }, FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.context.name", "default", "osgi.http.whiteboard.context.path", "/")));
                } }"""));

        assertThat(user.fetch("one").statusCode()).isEqualTo(401);
        assertThat(user.get("one?key")).isEqualTo("1");
    }

    @Test
    void aPathThatAnotherBundleServesIsWarnedOf() {
        start(beans("first", servlet("Page", "\"/page\"", "", "out.print(1);")));

        assertThat(start(beans("second", servlet("Page", "\"/page\"", "", "out.print(2);"))))
                .contains("first and second both have a servlet at /page");
        assertThat(user.get("page")).isEqualTo("1");
    }

    @Test
    void whatTheWhiteboardWouldNotHonourStopsTheStart() {
        assertThat(start(beans(
                        "wrong",
                        "@ServletSecurity(@HttpConstraint(rolesAllowed = \"admin\")) "
                                + servlet("Admin", "\"/admin\"", "", ""),
                        servlet("Slash", "\"/orders/\"", "", ""),
                        servlet("One", "\"/twice\"", "", ""),
                        servlet("Two", "\"/twice\"", "", ""),
                        servlet("Named", "\"/named\"", "@Resource String name;", ""),
                        "@WebListener public class Deaf {}")))
                .contains(
                        "5 problems",
                        "@ServletSecurity would let everyone in",
                        "does not take the pattern \"/orders/\"",
                        "wrong.One has the pattern \"/twice\" too",
                        "Nothing serves @Resource",
                        "It is no listener");
        assertThat(user.fetch("admin").statusCode()).isEqualTo(404);

        String filter = "@WebFilter(%s) public class Guard extends HttpFilter {}";
        assertThat(start(counting("misspelt").merge(beans("misspelt", filter.formatted("servletNames = \"Cuont\"")))))
                .contains("the servlet \"Cuont\", which the bundle does not have");
        assertThat(start(beans("alone", filter.formatted("\"/*\"")))).contains("alone has no servlet");
        assertThat(start(counting("described").add(Wars.webXml(""), "WEB-INF/web.xml")))
                .contains("The HTTP Whiteboard reads no web.xml");
        assertThat(start(counting("misplaced"), Map.of("Graft-ContextPath", "shop/")))
                .contains("\"shop/\" is no context path");
        assertThat(start(beans("needy", servlet("Page", "\"/page\"", "@Inject Greeter none;", ""))))
                .contains("Graft could not start needy", "needy.Page.none");
    }
}
