package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URL;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** A data source of the server's JNDI, as each server documents it. */
@Needs(Needs.Feature.JSP_AND_JNDI)
class ServerDataSourceIT {
    private static final String URL = "jdbc:h2:mem:server";

    @Test
    void itIsEnlistedHoweverTheApplicationGetsIt() {
        Server server = SharedServer.get();
        WebArchive war = Persistent.with(
                        Persistent.war("pooled", ServerDataSourceApp.class, Sql.class),
                        PersistenceJars.H2,
                        PersistenceJars.HIBERNATE)
                .setWebXML(
                        Wars.webXml(
                                "<resource-ref><res-ref-name>jdbc/notes</res-ref-name><res-type>javax.sql.DataSource</res-type></resource-ref>"));
        Persistent.withUnits(
                war, Persistent.unit("notes", "<jta-data-source>jdbc/notes</jta-data-source>", Persistent.CREATE));
        if (server instanceof JettyServer jetty) {
            war.addAsWebInfResource(Wars.text(jetty.webAppXml("""
                    <New class="org.eclipse.jetty.plus.jndi.Resource">
                      <Arg><Ref refid="context"/></Arg><Arg>jdbc/notes</Arg>
                      <Arg><New class="org.h2.jdbcx.JdbcDataSource"><Set name="URL">%s</Set></New></Arg>
                    </New>""".formatted(URL))), "jetty-env.xml");
        } else {
            war.addAsManifestResource(Wars.text("""
                    <Context><Resource name="jdbc/notes" type="javax.sql.DataSource" driverClassName="org.h2.Driver" url="%s" maxTotal="2"/></Context>""".formatted(URL)), "context.xml");
        }
        long mark = server.process().mark();
        try {
            Browser user = new Browser(server.deploy(war));
            for (int round = 0; round < 3; round++) {
                assertThat(user.get("do/write?rollback")).isEqualTo("[]");
            }
            assertThat(user.get("do/write?commit")).isEqualTo("[bean, entity, lookup, servlet]");
            assertThat(user.get("do/early"))
                    .as("a connection from before the transaction")
                    .isEqualTo("SQLException");
        } finally {
            server.undeploy("pooled");
        }
        assertThat(Checks.warnings(server.process().output(mark))).isEmpty();
    }
}
