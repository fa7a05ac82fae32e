package dev.graft.it.persistence;

import static dev.graft.it.harness.PersistenceJars.H2;
import static dev.graft.it.harness.PersistenceJars.HIBERNATE;
import static dev.graft.it.persistence.Persistent.jdbc;
import static dev.graft.it.persistence.Persistent.unit;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.SharedServer;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** The reports do not depend on the server, but what a failed start leaves behind does. */
@Slow
class BadPersistenceIT {
    private static final String MEMORY = jdbc("url", "jdbc:h2:mem:");
    private static final String ONE_UNIT = unit("shop", "", MEMORY);

    private static WebArchive war(String units, String... libraries) {
        return Persistent.withUnits(Persistent.with(Persistent.war("bad"), libraries), units);
    }

    private static String report(WebArchive war, String... sources) {
        return SharedServer.get()
                .deployBroken(sources.length == 0 ? war : Persistent.withSources(war, sources))
                .replaceAll("\\s+", " ");
    }

    private static String bean(String members) {
        return "@ApplicationScoped public class Till { " + members + " }";
    }

    @Test
    void aDatabaseThatCannotBeReachedIsNamedWithoutItsPasswordAndTheNextStartHasTheSameLog() {
        String url = "jdbc:postgresql://127.0.0.1:" + Child.freePort() + "/shop";
        String defined =
                "@DataSourceDefinition(name = \"java:app/shop\", className = \"org.postgresql.xa.PGXADataSource\", url = \""
                        + url + "?password=s3cret\") public class Config {}";
        String first = report(Persistent.with(Persistent.war("bad"), PersistenceJars.POSTGRESQL), defined);
        assertThat(Checks.withoutFalseLeak(first))
                .contains("the data source java:app/shop on shop.Config", "The database " + url + " cannot be reached")
                .doesNotContain("s3cret", "memory leak");
        assertThat(report(Persistent.war("bad"), defined))
                .contains(
                        "The class org.postgresql.xa.PGXADataSource is missing. ",
                        first.replaceFirst(".*(logged in .*?, as node \\w+).*", "$1"));
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void theFaultsOfAllUnitsAreReportedAtOnce() {
        String units = unit("provider", "<provider>org.example.Provider</provider>", MEMORY)
                + unit("driver", "", jdbc("url", "jdbc:mysql://ada:s3cret@127.0.0.1/shop"))
                + unit("class", "", MEMORY + jdbc("driver", "org.example.Driver"))
                + unit(
                        "down",
                        "",
                        jdbc("url", "jdbc:h2:tcp://127.0.0.1:" + Child.freePort() + "/shop")
                                + jdbc("password", "s3cret"))
                + unit("echo", "", jdbc("url", "jdbc:h2:relative;SECRET=s3cret"))
                + unit("name", "<jta-data-source>jdbc/none</jta-data-source>", "")
                + unit("apart", "<jta-data-source>jdbc/apart</jta-data-source>", "")
                + unit("nothing", "", "")
                + unit("entity", "<class>shop.Gone</class>", MEMORY)
                + ONE_UNIT
                + ONE_UNIT;
        assertThat(report(
                        war(units, H2, HIBERNATE),
                        "@DataSourceDefinition(name = \"jdbc/apart\", className = \"org.h2.Driver\", url = \"jdbc:h2:mem:\", transactional = false) public class Config {}",
                        bean(Stream.of(
                                        "provider",
                                        "driver",
                                        "class",
                                        "down",
                                        "echo",
                                        "name",
                                        "apart",
                                        "nothing",
                                        "entity",
                                        "shop")
                                .map(name -> "@PersistenceUnit(unitName = \"%1$s\") EntityManagerFactory of_%1$s;"
                                        .formatted(name))
                                .collect(joining()))))
                .contains(
                        "unit \"provider\" in WEB-INF/classes/META-INF/persistence.xml, line 2",
                        "Its provider org.example.Provider is missing.",
                        "For that, change the <provider> in WEB-INF/classes/META-INF/persistence.xml, line 2.",
                        "No JDBC driver takes the URL \"jdbc:mysql://***@127.0.0.1/shop\".",
                        "The class org.example.Driver is missing.",
                        "/shop cannot be reached",
                        "The database jdbc:h2:relative cannot be reached",
                        "There is no data source jdbc/none.",
                        "is defined with transactional = false",
                        "It has no data source",
                        "It lists the class shop.Gone",
                        "Its name is ambiguous: there is also the persistence unit \"shop\"")
                .doesNotContain("s3cret");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aMissingProviderIsNamed() {
        assertThat(report(war(ONE_UNIT, H2), bean("@Inject Instance<EntityManager> manager;")))
                .contains("unit \"shop\"", "has no JPA provider", "hibernate-core");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aServletThatNamesNoUnitOfTwoIsReported() {
        assertThat(
                        report(
                                war(ONE_UNIT + unit("archive", "", MEMORY), H2, HIBERNATE),
                                "@WebServlet(\"/x\") public class Lazy extends HttpServlet { @PersistenceUnit EntityManagerFactory factory; }"))
                .contains("shop.Lazy.factory", "It names no persistence unit, which is ambiguous.");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void withoutAUnitTheReportSaysWhereItsFileGoes() {
        assertThat(report(Persistent.war("bad"), bean("@PersistenceContext EntityManager manager;")))
                .contains("There is no persistence unit.", "WEB-INF/classes/META-INF/persistence.xml");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aMappingThatTheProviderRefusesNamesTheUnit() {
        assertThat(
                        report(
                                war(ONE_UNIT, H2, HIBERNATE),
                                "@Entity public class Item {}",
                                "@WebServlet(\"/x\") public class Page extends HttpServlet { @Inject EntityManagerFactory factory; }"))
                .contains("unit \"shop\"", "Its provider cannot start it", "shop.Item");
    }
}
