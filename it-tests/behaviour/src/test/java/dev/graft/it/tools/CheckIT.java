package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.persistence.Persistent;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.importer.ZipImporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** The command {@code check}. */
@Needs(Needs.Feature.EE11)
@Slow
class CheckIT {
    private static final String CART = "@ApplicationScoped public class Cart { @Inject Runnable payment; }";

    private final Path folder = Project.newFolder("check");

    private String check(WebArchive war, int status) {
        return Tool.run(folder, status, "check", Wars.export(war, folder).toString());
    }

    private void assertSameReportAsTheStart(WebArchive war, String... parts) {
        assertThat(Tool.reportIn(check(war, 1)))
                .contains(parts)
                .isEqualTo(Tool.reportIn(SharedServer.get().deployBroken(war)));
    }

    @Test
    void beansAndComponentsFailWithTheReportOfTheStart() {
        assertSameReportAsTheStart(
                Tool.war(
                        CART,
                        "public interface Mailer {}",
                        "@Dependent public class Smtp implements Mailer {}",
                        "@Dependent public class Fax implements Mailer {}",
                        "@WebServlet(\"/s\") public class Page extends HttpServlet { @Inject Mailer mailer; }"),
                "2 problems",
                "shop.Cart.payment",
                "shop.Page.mailer",
                "Ambiguous");
    }

    @Test
    @Exhaustive
    void aComponentOfWebXmlIsChecked() {
        assertSameReportAsTheStart(
                Tool.war(
                                "@Dependent public class Cart {}",
                                "public class Page extends HttpServlet { @Inject Runnable payment; }")
                        .setWebXML(Wars.webXml(Wars.servlet("shop.Page", "/s"))),
                "shop.Page.payment");
    }

    @Test
    @Exhaustive
    void aDescriptorIsChecked() {
        assertSameReportAsTheStart(
                Tool.war("@Dependent public class Cart {}")
                        .addAsWebInfResource(
                                Wars.beansXml("annotated", "<alternatives><class>shop.Gone</class></alternatives>"),
                                "beans.xml"),
                "shop.Gone");
    }

    @Test
    @Exhaustive
    void aRuleOfAccessThatNothingEnforcesIsFound() {
        assertSameReportAsTheStart(
                Tool.war("@Dependent public class Cart {}")
                        .addAsWebInfResource(
                                Wars.text("<jboss-web><security-domain>staff</security-domain></jboss-web>"),
                                "jboss-web.xml")
                        .merge(
                                Sources.compile(
                                        "own.jar",
                                        "@jakarta.ejb.Stateless public class Till { @jakarta.annotation.security.RolesAllowed(\"clerk\") public void open() {} }"),
                                "WEB-INF/classes"),
                "shop.Till");
    }

    @Test
    @Exhaustive
    void aMissingComponentAndAPathWithTwoServletsFail() {
        assertThat(check(
                        Tool.war("@Dependent public class Cart {}")
                                .setWebXML(Wars.webXml(
                                        "<filter><filter-name>f</filter-name><filter-class>shop.NoFilter</filter-class></filter>"
                                                + Wars.listener("shop.NoListener"))),
                        1))
                .contains("shop.NoFilter", "shop.NoListener", "no such class");
        Project.delete(folder.resolve("shop.war"));
        assertThat(check(
                        Tool.war(
                                "@WebServlet(\"/s\") public class One extends HttpServlet {}",
                                "@WebServlet(\"/s\") public class Two extends HttpServlet {}"),
                        1))
                .contains("shop.One", "shop.Two");
    }

    @Test
    @Exhaustive
    void aWebXmlThatIsNotWellFormedFails() {
        assertThat(check(
                        Tool.war("@Dependent public class Cart {}")
                                .setWebXML(Wars.text("<web-app>\n<servlet></web-app>")),
                        1))
                .contains("web.xml", "servlet");
    }

    @Test
    @Exhaustive
    void itRunsNothingOfTheApplicationAndCallsNoDatabase() throws IOException {
        try (Trap database = new Trap()) {
            assertThat(check(EagerApp.war(database.jdbcUrl()), 0))
                    .contains("no mistake")
                    .doesNotContain(EagerApp.MARK, "\tat ");
            assertThat(database.calls()).isZero();
        }
    }

    @Test
    @Exhaustive
    void whatTheServerOrTheEnvironmentSuppliesIsLeftToTheStart() {
        WebArchive war = Persistent.withUnits(
                        Tool.war(
                                "@ApplicationScoped public class Stock { @jakarta.persistence.PersistenceContext(unitName = \"shop\") jakarta.persistence.EntityManager entities; @Resource(name = \"jdbc/old\") javax.sql.DataSource old; }"),
                        Persistent.unit("shop", "<jta-data-source>jdbc/shop</jta-data-source>", "")
                                + Persistent.unit(
                                        "log",
                                        "",
                                        "<property name='jakarta.persistence.jdbc.url' value='${LOG_DATABASE}'/>"))
                .addAsLibraries(Wars.files(PersistenceJars.with(PersistenceJars.HIBERNATE)))
                .setWebXML(
                        Wars.webXml(
                                "<resource-ref><res-ref-name>jdbc/old</res-ref-name><res-type>javax.sql.DataSource</res-type></resource-ref>"));

        assertThat(check(war, 0)).contains("Only a real start can check", "jdbc/shop", "LOG_DATABASE");
    }

    @Test
    @Exhaustive
    void allAddonsBearACheck() {
        WebArchive war = ShrinkWrap.create(WebArchive.class, "shop.war")
                .addAsLibraries(Wars.files(Starter.librariesWithSoap()))
                .merge(
                        Sources.compile(
                                Starter.librariesWithSoap(),
                                "own.jar",
                                "@jakarta.jws.WebService @jakarta.ejb.Stateless public class Quotes { @Resource jakarta.enterprise.concurrent.ManagedExecutorService executor; @jakarta.annotation.security.RolesAllowed(\"clerk\") public int price() { return 1; } }",
                                "@jakarta.ws.rs.Path(\"p\") public class Prices { @jakarta.ws.rs.GET @jakarta.annotation.security.RolesAllowed(\"clerk\") public String get() { return \"\"; } }",
                                "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}",
                                "@jakarta.security.enterprise.authentication.mechanism.http.BasicAuthenticationMechanismDefinition @ApplicationScoped public class Logins {}"),
                        "WEB-INF/classes");

        assertThat(check(war, 0)).contains("no mistake").doesNotContain("WARNING");
    }

    @Test
    @Exhaustive
    void aWarThatPassesCarriesAnIndexWhichCountsOnlyForTheSameJars() {
        String page =
                "@WebServlet(\"/s\") public class Page extends HttpServlet { @Inject @Any Instance<Runnable> all; protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(all.stream().map(each -> each.getClass().getSimpleName()).toList()); } }";
        Function<String, JavaArchive> library = name -> Sources.compile(
                "tasks.jar",
                "package tasks; @Dependent public class " + name + " implements Runnable { public void run() {} }");
        check(Tool.war(page).addAsLibrary(library.apply("Older")), 0);
        WebArchive checked = ShrinkWrap.create(ZipImporter.class, "shop.war")
                .importFrom(folder.resolve("shop.war").toFile())
                .as(WebArchive.class);
        assertThat(checked.contains("WEB-INF/graft-index")).isTrue();

        assertThat(answerOf(checked)).isEqualTo("[Older]");
        checked.delete("WEB-INF/lib/tasks.jar");
        assertThat(answerOf(checked.addAsLibrary(library.apply("Newer")))).isEqualTo("[Newer]");
        checked.delete("WEB-INF/graft-index");
        assertThat(answerOf(checked.addAsWebInfResource(Wars.text("of another tool"), "graft-index")))
                .isEqualTo("[Newer]");
    }

    private static String answerOf(WebArchive war) {
        try {
            return new Browser(SharedServer.get().deploy(war)).get("s");
        } finally {
            SharedServer.get().undeploy("shop");
        }
    }

    @Test
    @Exhaustive
    void whatIsNoApplicationIsRefusedWithARemedy() {
        assertThat(Tool.run(folder, 1, "check", "gone.war")).contains("There is no WAR", "Build it first");
        assertThat(Tool.run(
                        folder,
                        1,
                        "check",
                        Project.write(folder.resolve("text.war"), "text").toString()))
                .contains("cannot be read");
        assertThat(check(
                        ShrinkWrap.create(WebArchive.class, "plain.war").addAsWebResource(Wars.text(""), "index.html"),
                        1))
                .contains("has no Graft");
        assertThat(Tool.run(folder, 2, "verify", "a.war")).contains("check WAR");
    }
}
