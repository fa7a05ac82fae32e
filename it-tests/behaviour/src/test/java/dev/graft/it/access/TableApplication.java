package dev.graft.it.access;

import static java.util.stream.Collectors.joining;

import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.util.ArrayList;
import java.util.List;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** The one application that has every {@link Cell}. It has no library, so that it can go to any server. */
final class TableApplication {
    private static final List<String> ENTRY_POINTS = List.of(
            "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Watched {}",
            """
            @Watched @Interceptor @Priority(1) public class Watcher implements Serializable {
                @AroundInvoke Object watch(InvocationContext call) throws Exception { return call.proceed(); }
            }""",
            """
            public class Answers {
                static Class<?> type(String name) {
                    try { return Class.forName("shop." + name + "_Bean"); } catch (ClassNotFoundException e) { throw new IllegalStateException(e); }
                }
                static Object bean(String name) { return jakarta.enterprise.inject.spi.CDI.current().select(type(name), Any.Literal.INSTANCE).get(); }
                static String call(String name) {
                    try { return (String) type(name).getMethod("work").invoke(bean(name)); } catch (Exception e) { return to(e); }
                }
                static String to(Throwable failure) {
                    String all = "";
                    for (Throwable each = failure; each != null; each = each.getCause()) {
                        if (each instanceof jakarta.ejb.EJBAccessException) return "refused";
                        all += each + " ";
                    }
                    return all;
                }
                static void send(jakarta.websocket.Session socket, Throwable failure) {
                    try { socket.getBasicRemote().sendText(to(failure)); } catch (IOException | IllegalStateException closed) { }
                }
            }""",
            """
            @WebServlet("/failed") public class Failed extends HttpServlet {
                protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    response.getWriter().print(Answers.to((Throwable) request.getAttribute(RequestDispatcher.ERROR_EXCEPTION)));
                }
            }""",
            "public class Order extends java.util.concurrent.CompletableFuture<String> { String name; Order(String name) { this.name = name; } }",
            """
            @jakarta.ejb.Singleton @jakarta.ejb.TransactionManagement(jakarta.ejb.TransactionManagementType.BEAN) public class Clock {
                @Resource jakarta.ejb.TimerService timers;
                private Order order;
                public void set(Order next) { order = next; timers.createSingleActionTimer(0, new jakarta.ejb.TimerConfig(null, false)); }
                @jakarta.ejb.Timeout void ring() { order.complete(Answers.call(order.name)); }
            }""",
            "@Dependent public class Later { void hear(@ObservesAsync Order order) { order.complete(Answers.call(order.name)); } }",
            """
            @WebServlet("/call/*") public class Caller extends HttpServlet {
                @Inject Clock clock;
                @Inject Event<Order> orders;
                @Inject Event<StringBuilder> events;
                @Inject Instance<jakarta.enterprise.context.control.RequestContextController> controllers;
                @Resource jakarta.enterprise.concurrent.ManagedExecutorService executor;
                protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    String[] path = request.getPathInfo().split("/");
                    Order order = new Order(path[2]);
                    switch (path[1]) {
                        case "servlet" -> order.complete(Answers.call(order.name));
                        case "timer" -> clock.set(order);
                        case "async" -> orders.fireAsync(order);
                        case "task" -> executor.execute(() -> {
                            var context = controllers.get();
                            context.activate();
                            try { order.complete(Answers.call(order.name)); } finally { context.deactivate(); }
                        });
                        default -> {
                            StringBuilder answer = new StringBuilder();
                            events.select(jakarta.enterprise.inject.literal.NamedLiteral.of(order.name)).fire(answer);
                            order.complete(answer.toString());
                        }
                    }
                    response.getWriter().print(order.orTimeout(30, java.util.concurrent.TimeUnit.SECONDS).join());
                }
            }""",
            """
            @jakarta.websocket.server.ServerEndpoint("/relay/{name}") public class Relay {
                @Inject Instance<jakarta.enterprise.context.control.RequestContextController> controllers;
                @jakarta.websocket.OnMessage public String relay(@jakarta.websocket.server.PathParam("name") String name, String message) {
                    var context = controllers.get();
                    context.activate();
                    try { return Answers.call(name); } finally { context.deactivate(); }
                }
            }""",
            """
            import jakarta.ws.rs.*;
            @Path("locate") public class Locator {
                @Path("{way}/{name}") public Object locate(@PathParam("way") String way, @PathParam("name") String name,
                        @jakarta.ws.rs.core.Context jakarta.ws.rs.container.ResourceContext context) throws Exception {
                    return switch (way) {
                        case "injected" -> Answers.bean(name);
                        case "class" -> Answers.type(name);
                        case "context" -> context.getResource(Answers.type(name));
                        default -> Answers.type(name).getConstructor().newInstance();
                    };
                }
            }""",
            "@jakarta.ws.rs.ApplicationPath(\"found\") public class Found extends jakarta.ws.rs.core.Application {}",
            """
            @jakarta.ws.rs.ApplicationPath("listed") public class Listed extends jakarta.ws.rs.core.Application {
                public Set<Class<?>> getClasses() { Set<Class<?>> all = new HashSet<>(); Resources.NAMES.forEach(name -> all.add(Answers.type(name))); return all; }
            }""",
            """
            @jakarta.ws.rs.ApplicationPath("given") public class Given extends jakarta.ws.rs.core.Application {
                public Set<Object> getSingletons() {
                    Set<Object> all = Collections.newSetFromMap(new IdentityHashMap<>());
                    Resources.NAMES.forEach(name -> all.add(Answers.bean(name)));
                    return all;
                }
            }""");

    private static final String PAGE = """
            <html xmlns="http://www.w3.org/1999/xhtml" xmlns:h="jakarta.faces.html" xmlns:f="jakarta.faces.core">
            <f:view transient="true"><h:form id="form"><h:commandButton id="go" action="#{%s.work}"/></h:form></f:view>
            </html>""";

    private TableApplication() {}

    /** {@code login} is a part of web.xml, and {@code more} are further sources. */
    static WebArchive war(List<Cell> cells, String login, String... more) {
        List<GuardedClass> classes = cells.stream().map(Cell::target).distinct().toList();
        List<String> sources = new ArrayList<>(ENTRY_POINTS);
        sources.addAll(List.of(more));
        classes.forEach(each -> sources.addAll(each.sources()));
        sources.add(cells.stream()
                .filter(cell -> cell.entry() == Entry.REST_FROM_GET_SINGLETONS)
                .map(cell -> '"' + cell.target().name() + '"')
                .collect(joining(", ", "class Resources { static final List<String> NAMES = List.of(", "); }")));
        WebArchive war = ShrinkWrap.create(WebArchive.class, "table.war")
                .merge(
                        Sources.compile(Starter.librariesWithSoap(), "table.jar", sources.toArray(String[]::new)),
                        "WEB-INF/classes")
                .addAsWebInfResource(Wars.beansXml("all", ""), "beans.xml")
                .addAsWebInfResource(Wars.text(ejbJar(classes)), "ejb-jar.xml")
                .addAsWebResource(
                        Wars.text("<html xmlns='http://www.w3.org/1999/xhtml'>reached</html>"), "pages/reached.xhtml")
                .setWebXML(Wars.webXml(webXml(cells) + login));
        cells.stream()
                .filter(cell -> cell.entry() == Entry.FACES_ACTION)
                .forEach(cell -> war.addAsWebResource(
                        Wars.text(PAGE.formatted(cell.target().name())), cell.path()));
        return war;
    }

    private static String ejbJar(List<GuardedClass> classes) {
        return classes.stream()
                .filter(each -> each.place() == Place.EJB_JAR)
                .map(each ->
                        "<method><ejb-name>" + each.className() + "</ejb-name><method-name>work</method-name></method>")
                .collect(joining(
                        "\n",
                        "<ejb-jar xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'><assembly-descriptor><method-permission><role-name>member</role-name>",
                        "</method-permission></assembly-descriptor></ejb-jar>"));
    }

    private static String webXml(List<Cell> cells) {
        return cells.stream()
                        .filter(cell -> cell.place() == Place.WEB_XML)
                        .map(cell -> Wars.constraint("/" + cell.path(), "member"))
                        .collect(joining("\n"))
                + Wars.servlet("jakarta.faces.webapp.FacesServlet", "*.xhtml")
                + "<error-page><exception-type>java.lang.Throwable</exception-type><location>/failed</location></error-page>"
                + "<security-role><role-name>member</role-name></security-role>";
    }
}
