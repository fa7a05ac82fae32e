package dev.graft.it.persistence;

import static dev.graft.it.persistence.Persistent.jdbc;
import static dev.graft.it.persistence.Persistent.localUnit;
import static dev.graft.it.persistence.Persistent.property;
import static dev.graft.it.persistence.Persistent.unit;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever the kind of data source, the rows are the writes that were acknowledged. Of the server's pools, "manual" has
 * auto-commit off, "lax" resets nothing, and "serverXa" can prepare.
 */
@ParameterizedClass
@MethodSource("dev.graft.it.persistence.Provider#current")
@Slow
class LedgerIT {
    private static final ServerKind KIND = ServerKind.current();
    private static final List<String> OF_SERVER =
            KIND.isTomcat() ? List.of("manual", "lax") : KIND.isJetty() ? List.of("manual", "serverXa") : List.of();
    private static final String TRUSTS = "hibernate.connection.provider_disables_autocommit";
    private static URI application;

    @Parameter
    private Provider provider;

    private final Browser user = new Browser(application);

    @BeforeParameterizedClassInvocation
    static void deploy(Provider provider) {
        WebArchive war = provider.war("ledger", LedgerApp.class, Sql.class)
                .setWebXML(Wars.webXml(OF_SERVER.stream()
                        .map(name -> "<resource-ref><res-ref-name>jdbc/" + name
                                + "</res-ref-name><res-type>javax.sql.DataSource</res-type></resource-ref>")
                        .collect(joining())));
        Persistent.withUnits(
                war,
                unit("onUrl", "", jdbc("url", LedgerApp.URL))
                        + unit("onXa", "<jta-data-source>jdbc/xa</jta-data-source>", "")
                        + localUnit("local", "", jdbc("url", LedgerApp.URL))
                        + localUnit(
                                "localOnSource",
                                "<non-jta-data-source>jdbc/%s</non-jta-data-source>"
                                        .formatted(OF_SERVER.isEmpty() ? "xa" : "manual"),
                                property(TRUSTS, "true")));
        war.addAsResource(Wars.text(TRUSTS + "=true"), "hibernate.properties");
        addServersPools(war);
        application = SharedServer.get().deploy(war);
    }

    private static void addServersPools(WebArchive war) {
        if (SharedServer.get() instanceof JettyServer jetty) {
            String resource = """
                    <New class="org.eclipse.jetty.plus.jndi.Resource"><Arg><Ref refid="context"/></Arg><Arg>jdbc/%s</Arg>
                      <Arg><New class="%s">%s</New></Arg></New>""";
            String set = "<Set name=\"%s\">%s</Set>";
            war.addAsLibraries(Wars.files(Project.libraries("org.apache.commons:commons-dbcp2:2.13.0").stream()
                            .filter(jar -> jar.getFileName().toString().startsWith("commons-"))
                            .toList()))
                    .addAsWebInfResource(
                            Wars.text(jetty.webAppXml(resource.formatted(
                                            "manual",
                                            "org.apache.commons.dbcp2.BasicDataSource",
                                            set.formatted("url", LedgerApp.URL)
                                                    + set.formatted("driverClassName", "org.h2.Driver")
                                                    + set.formatted("defaultAutoCommit", false))
                                    + resource.formatted(
                                            "serverXa", LedgerApp.XA, set.formatted("URL", LedgerApp.URL)))),
                            "jetty-env.xml");
        } else if (KIND.isTomcat()) {
            war.addAsManifestResource(Wars.text("""
                    <Context>
                      <Resource name="jdbc/manual" type="javax.sql.DataSource" driverClassName="org.h2.Driver" url="%1$s"
                                maxTotal="2" defaultAutoCommit="false"/>
                      <Resource name="jdbc/lax" type="javax.sql.DataSource" driverClassName="org.h2.Driver" url="%1$s"
                                factory="org.apache.tomcat.jdbc.pool.DataSourceFactory" username="" password="" closeMethod="close"
                                initialSize="1" minIdle="1" maxIdle="1" maxActive="1" timeBetweenEvictionRunsMillis="0"/>
                    </Context>""".formatted(LedgerApp.URL)), "context.xml");
        }
    }

    @AfterParameterizedClassInvocation
    static void undeploy() {
        SharedServer.get().undeploy("ledger");
    }

    private String rowsAfter(String script, String outcomes) {
        assertThat(user.get("do/run?script=" + script)).as(script).matches(outcomes);
        return user.get("do/takeRows");
    }

    @Test
    void randomScriptsLeaveTheRowsOfTheModel() {
        List<String> sources = Stream.concat(Stream.of("xa", "xa2", "driver", "driver2", "apart"), OF_SERVER.stream())
                .toList();
        for (int seed = 0; seed < 250; seed++) {
            LedgerModel model = new LedgerModel(seed, sources, List.of("local", "localOnSource"));
            String script = String.join(",", model.steps);
            assertThat(rowsAfter(script, model.outcomes.stream().collect(joining("),(", "(", ")"))))
                    .as("seed %d: %s", seed, script)
                    .isEqualTo(model.rows.toString());
        }
    }

    @Test
    void closingAConnectionDoesNotCommit() {
        for (String source : List.of("xa", "driver", "apart")) {
            assertThat(rowsAfter("open:" + source + ",add::lost,throw", "ok,ok,failed"))
                    .as(source)
                    .isEqualTo("[]");
        }
    }

    @Test
    void aSecondDataSourceThatCannotPrepareIsRefusedEveryTime() {
        assertThat(rowsAfter(
                        "begin,write:driver:a,write:driver2:b,write:driver2:c,write:driver2:d,rollback",
                        "ok,ok,failed,failed,failed,ok"))
                .isEqualTo("[]");
        assertThat(user.get("do/refusal")).contains("neither is an XA data source", "Name an XADataSource");
    }

    @Test
    void closingAnEarlierConnectionLeavesTheTransactionItsOwn() {
        assertThat(user.get("do/closeEarlierConnection")).isEqualTo("[first, second]");
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void outsideATransactionTheServersPoolIsAsTheServerMadeIt() {
        assertThat(rowsAfter("open:manual,add::undone,undo,add::kept,keep,close", "(ok,?){6}"))
                .isEqualTo("[kept]");
        assertThat(rowsAfter("openUnit:localOnSource,addEntity::undone,undoEntities", "ok,ok,ok"))
                .isEqualTo("[]");
        String pool = KIND.isTomcat() ? "org.apache.tomcat.dbcp.dbcp2" : "org.apache.commons.dbcp2";
        assertThat(user.get("do/describe?source=manual&pool=" + pool + ".BasicDataSource"))
                .isEqualTo(
                        "auto-commit=false, wraps the pool=true, unwraps=true, own connection=true, early statement=SQLException");
    }
}
