package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Chromium;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.persistence.Persistent;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Packaged programs with databases, timers and logins. */
@Needs(Needs.Feature.EE11)
@Exhaustive
class ProgramWithAddonsIT {
    @Test
    void aStopBeginsNoTimerAndWaitsForThoseThatRun() {
        Path release = Project.newFolder("files").resolve("release");
        WebArchive war = AddonJars.add(
                Tool.war(
                                ProgramApp.LINGER,
                                "@jakarta.ejb.Singleton public class Nightly { @jakarta.ejb.Schedule(hour = \"*\", minute = \"*\", second = \"*\", persistent = false) void run() { System.err.println(Linger.untilReleased(\"timer\")); } }",
                                """
@ApplicationScoped public class Ticker {
@Resource jakarta.enterprise.concurrent.ManagedScheduledExecutorService executor;
void start(@Observes Startup event) {
executor.scheduleWithFixedDelay(() -> System.err.println(Linger.untilReleased("task")), 0, 1, java.util.concurrent.TimeUnit.MILLISECONDS);
}
}""")
                        .addAsLibraries(Wars.files(PersistenceJars.withEjb())),
                "concurrency");
        try (Program program = Program.of(war, "--no-archive");
                Child run = program.run("RELEASE=" + release)) {
            run.await(0, "timer waits");
            run.await(0, "task waits");
            run.await(0, "Serving");
            assertThat(run.output(0)).as("the name of the WAR").contains("below java:global/shop,");
            run.handle().destroy();
            run.await(0, "Stopping");
            Project.write(release, "");

            assertThat(run.awaitExit()).isZero();
            assertThat(run.output(0))
                    .containsOnlyOnce("timer waits")
                    .containsOnlyOnce("timer finished")
                    .containsOnlyOnce("task waits")
                    .containsOnlyOnce("task finished");
        }
    }

    @Test
    void entitiesThatAreWovenGetALoaderOfTheirOwn() {
        WebArchive war = Persistent.withUnits(
                        Tool.war(
                                "@jakarta.persistence.Entity public class Item { @jakarta.persistence.Id long id; }",
                                """
@WebServlet("/woven") public class Page extends HttpServlet {
protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(Arrays.toString(Item.class.getInterfaces())); }
}"""),
                        Persistent.unit(
                                "shop", "", "<property name='jakarta.persistence.jdbc.url' value='jdbc:h2:mem:shop'/>"))
                .addAsLibraries(Wars.files(PersistenceJars.with(PersistenceJars.ECLIPSELINK, PersistenceJars.H2)));
        try (Program program = Program.of(war, "--no-archive");
                Child run = program.run()) {
            assertThat(program.outputOfBuild()).contains("a class loader of its own");
            assertThat(Tool.browserOf(run).get("woven")).contains("PersistenceWeaved");
        }
    }

    @Test
    void aPoolOfTheServerIsFoundByItsName() {
        WebArchive war = Tool.war(
                        """
@WebServlet("/pool") public class Page extends HttpServlet {
@Inject Database database;
protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
try (java.sql.Connection connection = database.source.getConnection()) { response.getWriter().print(connection.getCatalog()); } catch (java.sql.SQLException e) { throw new IOException(e); }
}
}""",
                        "@Dependent public class Database { @Resource(name = \"jdbc/shop\") javax.sql.DataSource source; }")
                .addAsLibraries(Wars.files(Project.libraries(PersistenceJars.H2)))
                .setWebXML(
                        Wars.webXml(
                                "<resource-ref><res-ref-name>jdbc/shop</res-ref-name><res-type>javax.sql.DataSource</res-type></resource-ref>"))
                .addAsManifestResource(
                        Wars.text(
                                "<Context><Resource name='jdbc/shop' type='javax.sql.DataSource' driverClassName='org.h2.Driver' url='jdbc:h2:mem:shop'/></Context>"),
                        "context.xml")
                .addAsWebInfResource(Wars.text("""
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://jetty.org/configure_10_0.dtd">
<Configure id="app" class="org.eclipse.jetty.ee11.webapp.WebAppContext">
<New class="org.eclipse.jetty.plus.jndi.Resource"><Arg><Ref refid="app"/></Arg><Arg>jdbc/shop</Arg>
<Arg><New class="org.h2.jdbcx.JdbcDataSource"><Set name="URL">jdbc:h2:mem:shop</Set></New></Arg></New>
</Configure>"""), "jetty-env.xml");
        try (Program program = Program.of(war, "--no-archive");
                Child run = program.run()) {
            assertThat(Tool.browserOf(run).get("pool")).isEqualTo("SHOP");
        }
    }

    @Test
    void theHelpdeskLogsInAndKeepsItsTicketsOverARestart() {
        WebArchive war = ShrinkWrap.createFromZipFile(
                WebArchive.class,
                Project.path("sample-webapps/helpdesk/target/helpdesk.war").toFile());
        try (Program program = Program.of(war);
                Chromium browser = new Chromium()) {
            assertThat(program.outputOfBuild()).contains("has served [/cdi, /index.html, /jpa, /rest, /page.xhtml].");
            for (boolean first : List.of(true, false)) {
                try (Child run = program.run()) {
                    browser.open(Tool.browserOf(run).base());
                    browser.find("[name=j_username]").sendKeys("ada");
                    browser.find("[name=j_password]").sendKeys("ada", Keys.ENTER);
                    browser.awaitText("h1", "Open tickets");
                    if (first) {
                        browser.find("[type=text]").sendKeys("The printer is on fire", Keys.ENTER);
                    }

                    browser.awaitText("body", "The printer is on fire");
                    assertThat(Checks.warnings(run.output(0)))
                            .singleElement()
                            .asString()
                            .contains("gets the embedded database");
                }
            }
        }
    }

    @Test
    void theStarterKeepsAnExceptionFromTheClientAndWarnsOfASecondDatabase() {
        WebArchive war = ShrinkWrap.create(WebArchive.class, "shop.war")
                .addAsLibraries(Wars.files(Starter.libraries()))
                .merge(
                        Sources.compile(
                                Starter.libraries(),
                                "own.jar",
                                "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}",
                                "@jakarta.ws.rs.Path(\"p\") @RequestScoped public class Prices { @Resource javax.sql.DataSource database; @jakarta.ws.rs.GET public String get() throws Exception { database.getConnection().close(); throw new IllegalStateException(\"the secret\"); } }"),
                        "WEB-INF/classes");
        try (Program program = Program.of(war, "--no-archive");
                Child first = program.run()) {
            HttpResponse<String> answer = Tool.browserOf(first).fetch("api/p");
            assertThat(answer.statusCode()).isEqualTo(500);
            assertThat(answer.body()).isEqualTo("Internal Server Error");
            first.await(0, "the secret");
            assertThat(first.output(0)).doesNotContain("Another copy");
            // The same on both servers.
            assertThat(program.folder().resolve("data/graft-transactions/localhost_ROOT/database"))
                    .isDirectory();

            try (Child second = program.run()) {
                Tool.browserOf(second).fetch("api/p");
                assertThat(second.output(0)).contains("Another copy of this application", "localhost_ROOT.2");
            }
        }
    }
}
