package dev.graft.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Components that another container has built, or that are not what their class files say. */
@Slow
@OnEveryServer
class ForeignComponentsIT {
    @AfterEach
    void undeploy() {
        SharedServer.get().undeploy("foreign");
    }

    private static WebArchive war(String... sources) {
        return Checks.war("foreign").merge(Sources.compile("own.jar", sources), "WEB-INF/classes");
    }

    @Test
    void anObjectThatAnotherContainerHasInjectedIsLeftAsItIs() {
        String serves =
                " protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(text); } }";
        Browser user = new Browser(SharedServer.get()
                .deploy(war(
                                "public class ByField extends HttpServlet { @Inject CharSequence text;" + serves,
                                "public class BySetter extends HttpServlet { CharSequence text; @Inject void setText(CharSequence text) { this.text = text; }"
                                        + serves,
                                "public class ByConstructor extends HttpServlet { final CharSequence text; @Inject ByConstructor(CharSequence text) { this.text = text; }"
                                        + serves,
                                "public class Guard extends HttpFilter { @Inject CharSequence text; }",
                                """
        public class Spring implements ServletContextListener {
            public void contextInitialized(ServletContextEvent event) {
                ByField field = new ByField(); field.text = "field";
                BySetter setter = new BySetter(); setter.setText("setter");
                Guard guard = new Guard(); guard.text = "";
                ServletContext context = event.getServletContext();
                context.addServlet("field", field).addMapping("/field");
                context.addServlet("setter", setter).addMapping("/setter");
                context.addServlet("constructor", new ByConstructor("constructor")).addMapping("/constructor");
                context.addFilter("guard", guard).addMappingForUrlPatterns(null, true, "/*");
            }
        }""")
                        .setWebXML(Wars.webXml(Wars.listener("shop.Spring")))));
        assertThat(Stream.of("field", "setter", "constructor").map(user::get))
                .containsExactly("field", "setter", "constructor");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void tomcatsConverterTurnsJavaxClassesIntoBeans() {
        List<Path> javax =
                Project.libraries("javax.enterprise:cdi-api:2.0.SP1", "javax.servlet:javax.servlet-api:4.0.1");
        WebArchive war = Checks.war("foreign")
                .merge(
                        Sources.compile(
                                javax,
                                "own.jar",
                                "@javax.enterprise.context.RequestScoped public class Visit { int count; public int next() { return ++count; } }",
                                """
        public class Old extends javax.servlet.http.HttpServlet {
            @javax.inject.Inject Visit visit;
            protected void doGet(javax.servlet.http.HttpServletRequest request, javax.servlet.http.HttpServletResponse response) throws IOException { response.getWriter().print(visit.next() + visit.next()); }
        }"""),
                        "WEB-INF/classes")
                .setWebXML(Wars.webXml(Wars.servlet("shop.Old", "/old")))
                .addAsManifestResource(Wars.text("<Context><Loader jakartaConverter='EE'/></Context>"), "context.xml");
        long mark = SharedServer.get().process().mark();
        assertThat(new Browser(SharedServer.get().deploy(war)).get("old")).isEqualTo("3");
        assertThat(Checks.warnings(SharedServer.get().process().output(mark))).isEmpty();
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aServletWithAFieldOfAMissingApiGetsAReport() {
        WebArchive war = war(
                "package jakarta.jms; public interface Queue {}",
                "@WebServlet(\"/send\") public class Sender extends HttpServlet { @Resource jakarta.jms.Queue orders; }");
        war.delete("WEB-INF/classes/jakarta/jms/Queue.class");

        assertThat(SharedServer.get().deployBroken(war))
                .contains(
                        "Graft could not start /foreign",
                        "shop.Sender",
                        "jakarta.jms.Queue, which is missing",
                        "Nothing serves Jakarta Messaging");
    }
}
