package dev.graft.it.tools;

import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** An application with all that a server scans for, and ways to fail and to linger. */
final class ProgramApp {
    /** Waits until the file that a variable names is there. */
    static final String LINGER = """
public class Linger {
static String untilReleased(String who) {
System.err.println(who + " waits");
try {
while (!new File(System.getenv("RELEASE")).exists()) { Thread.sleep(10); }
return who + " finished";
} catch (InterruptedException e) { return who + " interrupted"; }
}
}""";

    private static final String PAGE = """
@WebServlet(urlPatterns = "/do/*", asyncSupported = true) public class Page extends HttpServlet {
@Inject Cart cart;
@Inject Greeter greeter;
protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
PrintWriter out = response.getWriter();
switch (request.getPathInfo()) {
case "/count" -> out.print(cart.next());
case "/pid" -> out.print(ProcessHandle.current().pid());
case "/handled" -> out.print(getServletContext().getAttribute("handled"));
case "/origin" -> out.print(request.getRemoteAddr() + " " + request.getRequestURL() + " " + request.isSecure());
case "/slow" -> out.print(Linger.untilReleased("request") + ", " + greeter.getText());
case "/async" -> {
AsyncContext async = request.startAsync();
new Thread(() -> { out.print(Linger.untilReleased("async")); async.complete(); }).start();
}
default -> throw new IllegalStateException("the secret");
}
}
}""";

    private ProgramApp() {}

    static WebArchive war() {
        JavaArchive all = Sources.compile(
                "all.jar",
                PAGE,
                LINGER,
                "@SessionScoped public class Cart implements Serializable { int count; int next() { return ++count; } }",
                """
@Named @ApplicationScoped public class Greeter {
public String getText() { return "hello"; }
void start(@Observes Startup event) { if (System.getenv("FAIL") != null) { throw new IllegalStateException("no database"); } }
@PreDestroy void stop() { System.err.println("the beans are destroyed"); }
}""",
                "@jakarta.websocket.server.ServerEndpoint(\"/socket\") public class Echo { @Inject Greeter greeter; @jakarta.websocket.OnMessage public String on(String text) { return greeter.getText() + text; } }",
                "public class OwnPlugin extends library.BasePlugin {}",
                "package library; public interface Plugin {}",
                "package library; public class BasePlugin implements Plugin {}",
                "package library; @HandlesTypes(Plugin.class) public class Setup implements ServletContainerInitializer { public void onStartup(Set<Class<?>> types, ServletContext context) { context.setAttribute(\"handled\", types.stream().map(Class::getSimpleName).sorted().toList()); } }",
                servlet("library", "Annotated", "@WebServlet(\"/annotated\")"),
                servlet("library", "Declared", ""));
        return Wars.withGraft("shop")
                .merge(Sources.part(all, "shop", "shop.jar"), "WEB-INF/classes")
                .addAsLibrary(Sources.part(all, "library", "library.jar")
                        .addAsServiceProvider("jakarta.servlet.ServletContainerInitializer", "library.Setup")
                        .addAsManifestResource(
                                Wars.text("<web-fragment xmlns='https://jakarta.ee/xml/ns/jakartaee' version='6.0'>"
                                        + Wars.servlet("library.Declared", "/declared") + "</web-fragment>"),
                                "web-fragment.xml")
                        .addAsManifestResource(Wars.text("from a jar"), "resources/note.txt")
                        .addAsManifestResource(Wars.text("""
<taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="3.0"><tlib-version>1.0</tlib-version><short-name>m</short-name><uri>urn:math</uri>
<function><name>max</name><function-class>java.lang.Math</function-class><function-signature>int max(int, int)</function-signature></function></taglib>"""), "math.tld"))
                .addAsWebResource(Wars.text("the home page"), "index.html")
                .addAsWebResource(Wars.text("a file"), "files/one.txt")
                .addAsWebResource(
                        Wars.text("<%@ taglib prefix='m' uri='urn:math' %>${greeter.text} ${m:max(1, 2)}"), "page.jsp")
                .addAsWebResource(Wars.text("<% the secret %>"), "broken.jsp");
    }

    /** It answers with its name. */
    static String servlet(String packageName, String name, String annotation) {
        return "package " + packageName + "; " + annotation + " public class " + name
                + " extends HttpServlet { protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(\""
                + name + "\"); } }";
    }
}
