package dev.graft.it.persistence;

import static dev.graft.it.persistence.Persistent.jdbc;
import static dev.graft.it.persistence.Persistent.unit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Chromium;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The page that graft-persistence gives the console. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
@Slow
class ConsolePageIT {
    private static final String SOURCE = """
            @DataSourceDefinition(name = "java:app/paged", className = "org.h2.jdbcx.JdbcDataSource",
                    url = "jdbc:h2:mem:paged", user = "sa", password = "s3cret-defined", minPoolSize = 1, maxPoolSize = 7)
            @Entity public class Note { @Id long id; }""";
    private static URI application;

    @BeforeAll
    static void deploy() {
        WebArchive war = Provider.HIBERNATE
                .war("paged")
                .addAsLibrary(
                        Project.path("addons/console/target/graft-console.jar").toFile())
                .setWebXML(Wars.webXml(Wars.parameter("graft.dev", true)
                        + Wars.parameter("graft.dev.token", "open")
                        + Wars.parameter("graft.persistence.excludeUnits", "&lt;img src=x&gt;")));
        Persistent.withUnits(
                Persistent.withSources(war, SOURCE),
                unit("named", "<jta-data-source>java:app/paged</jta-data-source>", "")
                        + Persistent.localUnit("own", "", jdbc("url", "jdbc:h2:mem:own;PASSWORD=s3cret-url"))
                        + unit("&lt;img src=x&gt;", "", jdbc("password", "s3cret-property")));
        application = SharedServer.get().deploy(war);
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("paged");
    }

    private static String api(String path) {
        return new Browser(application)
                .header("Authorization", "Bearer open")
                .get("graft/api/" + path)
                .replace('"', '\'');
    }

    @Test
    void itListsDataSourcesAndUnitsWithoutSecrets() {
        String hibernate = "org.hibernate.jpa.HibernatePersistenceProvider";
        assertThat(api("addons")).isEqualTo("[{'id':'persistence','title':'Persistence'}]");
        assertThat(api("addons/persistence"))
                .contains(
                        "['jdbc:h2:mem:paged','java:app/paged','1 to 7 connections','XA']",
                        "['named','JTA','" + hibernate + "','jdbc:h2:mem:paged','started']",
                        "['own','RESOURCE_LOCAL','" + hibernate + "','jdbc:h2:mem:own','started']",
                        "['<img src=x>','','','','left to the application']");
        assertThat(api("export")).contains("jdbc:h2:mem:own").doesNotContain("s3cret");
    }

    @Test
    void theOverviewHasItsSettings() {
        assertThat(api("overview"))
                .contains("'name':'graft.dataSources.maxPoolSize','value':'20','source':'built in'")
                .containsPattern("'name':'graft.transactions.node','value':'\\w{24}','source':'the transaction log'");
    }

    @Test
    void theMenuLeadsToItAndNamesStayText() {
        try (Chromium browser = new Chromium()) {
            browser.open(application.resolve("graft/?token=open"));
            browser.awaitText("nav", "Persistence");
            browser.find("nav a[href='#/addons/persistence']").click();
            browser.awaitText("h1", "Persistence");
            browser.awaitText("main", "<img src=x>");
            assertThat(browser.find("nav a[aria-current=page]").getText()).isEqualTo("Persistence");
            browser.screenshot("console-persistence");
        }
    }
}
