package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** Data sources from settings, and the references that web.xml declares. The starter is not there. */
@Slow
class ConfiguredDataSourcesIT {
    private static final String SERVLET = """
            @WebServlet("/urls") public class Urls extends HttpServlet {
                @Resource(lookup = "java:jboss/datasources/ShopDS") DataSource ofWildFly;
                @Resource(name = "jdbc/shop") DataSource named;
                @Resource DataSource byDefault;
                @Resource(lookup = "java:app/kept") DataSource kept;
                @Resource(lookup = "java:app/replaced") DataSource replaced;
                @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    try {
                        for (DataSource each : List.of(ofWildFly, named, byDefault, kept, replaced, javax.naming.InitialContext.<DataSource>doLookup("java:global/late"))) {
                            try (java.sql.Connection connection = each.getConnection()) {
                                response.getWriter().print(connection.getMetaData().getURL().substring(12) + " ");
                            }
                        }
                    } catch (Exception e) {
                        throw new IOException(e);
                    }
                }
            }""";

    private final Server server = SharedServer.get();
    private final long mark = server.process().mark();

    private static String settings(String id, String name) {
        return Wars.parameter("graft.dataSource." + id + ".name", name)
                + Wars.parameter("graft.dataSource." + id + ".url", "jdbc:h2:mem:" + id);
    }

    private static WebArchive war(String webXml, String... sources) {
        return Persistent.withSources(Checks.war("configured"), sources)
                .addAsLibraries(Wars.files(PersistenceJars.with(PersistenceJars.H2)))
                .setWebXML(Wars.webXml(webXml));
    }

    @Test
    void theyHaveAnyNameOpenOnlyWhenUsedAndReplaceTheApplicationsOwnOnlyIfTheyNameIt() {
        Browser user = new Browser(server.deploy(war(
                settings("a", "java:jboss/datasources/ShopDS")
                        + Wars.parameter("graft.dataSource.a.password", "${no placeholder")
                        + settings("b", "jdbc/shop")
                        + Wars.parameter("graft.dataSource.b.driver", "org.h2.jdbcx.JdbcDataSource")
                        + settings("c", "java:comp/DefaultDataSource")
                        + settings("d", "java:app/kept")
                        + settings("e", "java:app/replaced")
                        + Wars.parameter("graft.dataSource.e.application", "other, configured")
                        + settings("f", "java:global/late")
                        + settings("g", "jdbc/shop")
                        + Wars.parameter("graft.dataSource.g.application", "/other")
                        + settings("unused", "jdbc/unused")
                        + Wars.parameter("graft.dataSource.unused.driver", "org.example.Missing"),
                SERVLET,
                """
                @DataSourceDefinition(name = "java:app/kept", className = "org.h2.Driver", url = "jdbc:h2:mem:own")
                @DataSourceDefinition(name = "java:app/replaced", className = "org.example.Missing")
                class Own {}""")));
        try {
            assertThat(user.get("urls")).isEqualTo("a b c own e f");
            assertThat(server.process().output(mark))
                    .contains(
                            "Graft uses the settings graft.dataSource.e in place of the data source java:app/replaced",
                            "name this application in graft.dataSource.d.application");
        } finally {
            server.undeploy("configured");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aMissingOneIsReportedWithTheSettingsToAddAndSoAreFaultySettings() {
        assertThat(
                        server.deployBroken(
                                war(
                                        "",
                                        "@WebServlet(\"/a\") public class A extends HttpServlet { @Resource(lookup = \"java:jboss/datasources/ShopDS\") DataSource shop; }")))
                .contains("graft.dataSource.shopds.name=java:jboss/datasources/ShopDS, graft.dataSource.shopds.url=");
        assertThat(server.deployBroken(war(
                        Wars.parameter("graft.dataSource.a.user", "sa")
                                + settings("b", "jdbc/x")
                                + settings("c", "jdbc/x"),
                        "class Any {}")))
                .contains(
                        "They lack graft.dataSource.a.name",
                        "They lack graft.dataSource.a.url",
                        "is also that of the settings graft.dataSource.b");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void thePoolHasTheSizesOfTheSettings() {
        Browser user = new Browser(server.deploy(war(
                settings("sized", "jdbc/sized")
                        + Wars.parameter("graft.dataSource.sized.minPoolSize", 3)
                        + Wars.parameter("graft.dataSource.sized.maxPoolSize", 5),
                """
                @WebServlet("/sessions") public class Sessions extends HttpServlet {
                    @Resource(name = "jdbc/sized") DataSource sized;
                    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                        try (java.sql.Connection connection = sized.getConnection();
                                java.sql.ResultSet rows = connection.createStatement().executeQuery("select count(*) from information_schema.sessions")) {
                            rows.next();
                            if (request.getQueryString() != null) dev.graft.it.app.Gates.waitAt("held");
                            response.getWriter().print(rows.getInt(1));
                        } catch (java.sql.SQLException e) {
                            throw new IOException(e);
                        }
                    }
                }""")));
        try {
            Checks.eventually(
                    () -> assertThat(Integer.parseInt(user.get("sessions"))).isGreaterThanOrEqualTo(3));

            List<CompletableFuture<HttpResponse<String>>> eight = Stream.generate(
                            () -> user.fetchLater("sessions?hold"))
                    .limit(8)
                    .toList();
            Checks.eventually(() -> assertThat(Checks.journal(user))
                    .filteredOn("waiting at held"::equals)
                    .hasSizeGreaterThan(4));
            user.get("open?held");
            eight.forEach(each -> Browser.ok(each.join()));
            assertThat(user.get("sessions")).isEqualTo("5");
        } finally {
            server.undeploy("configured");
        }
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void anAliasFindsOneAndAUnitThatNothingInjectsIsKeptFromTheDefault() {
        WebArchive war = war(
                settings("a", "java:jboss/datasources/ShopDS") + settings("b", "java:comp/DefaultDataSource")
                        + "<resource-ref><res-ref-name>jdbc/alias</res-ref-name><res-type>javax.sql.DataSource</res-type><lookup-name>java:jboss/datasources/ShopDS</lookup-name></resource-ref>",
                "@ApplicationScoped public class Orders { @PersistenceUnit(unitName = \"shop\") EntityManagerFactory shop; @Resource(name = \"jdbc/late\") DataSource late; }");
        Persistent.withUnits(
                war.addAsLibraries(Wars.files(PersistenceJars.with(PersistenceJars.HIBERNATE))),
                "<persistence-unit name='shop'><jta-data-source>java:comp/env/jdbc/alias</jta-data-source></persistence-unit>"
                        + "<persistence-unit name='own' transaction-type='RESOURCE_LOCAL'/>");
        try {
            server.deploy(war);
            assertThat(server.process().output(mark))
                    .contains("jdbc:h2:mem:a", "There is no data source jdbc/late")
                    .doesNotContain("jdbc:h2:mem:b");
        } finally {
            server.undeploy("configured");
        }
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void webXmlGivesNamesToAnEntityManagerAFactoryAndAValue() {
        WebArchive war = war(settings("a", "java:comp/DefaultDataSource") + """
                <env-entry><env-entry-name>limit</env-entry-name><env-entry-type>java.lang.Integer</env-entry-type><env-entry-value>7</env-entry-value></env-entry>
                <persistence-context-ref><persistence-context-ref-name>jpa/manager</persistence-context-ref-name>
                  <persistence-property><name>desk</name><value>kept</value></persistence-property></persistence-context-ref>
                <persistence-unit-ref><persistence-unit-ref-name>jpa/factory</persistence-unit-ref-name><persistence-unit-name>shop</persistence-unit-name></persistence-unit-ref>""", """
                @WebServlet("/names") public class Names extends HttpServlet {
                    @Dependent static class Bean { @Resource(name = "limit") int limit; }
                    @Inject Bean bean;
                    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                        try {
                            EntityManager manager = javax.naming.InitialContext.doLookup("java:comp/env/jpa/manager");
                            EntityManagerFactory factory = javax.naming.InitialContext.doLookup("java:comp/env/jpa/factory");
                            response.getWriter().print(manager.getProperties().get("desk") + " " + factory.getName() + " " + bean.limit);
                        } catch (javax.naming.NamingException e) {
                            throw new IOException(e);
                        }
                    }
                }""");
        Persistent.withUnits(
                war.addAsLibraries(Wars.files(PersistenceJars.with(PersistenceJars.HIBERNATE))),
                Persistent.unit("shop", "", ""));
        try {
            assertThat(new Browser(server.deploy(war)).get("names")).isEqualTo("kept shop 7");
        } finally {
            server.undeploy("configured");
        }
    }
}
