package dev.graft.it.persistence;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A data source of the server's JNDI, as each server documents it. */
@Needs(Needs.Feature.JSP_AND_JNDI)
@Slow
class ServerDataSourceIT {
    private final Path folder = Project.newFolder("database");
    private final String url = "jdbc:h2:" + folder.resolve("notes") + ";FILE_LOCK=FILE";

    @ParameterizedTest
    @MethodSource("dev.graft.it.persistence.Provider#current")
    void itIsEnlistedHoweverTheApplicationGetsIt(Provider provider) {
        Server server = SharedServer.get();
        WebArchive war = provider.war("pooled", ServerDataSourceApp.class, Sql.class)
                .setWebXML(
                        Wars.webXml(
                                "<resource-ref><res-ref-name>jdbc/notes</res-ref-name><res-type>javax.sql.DataSource</res-type></resource-ref>"));
        Persistent.withUnits(
                war, Persistent.unit("notes", "<jta-data-source>jdbc/notes</jta-data-source>", Persistent.CREATE));
        if (server instanceof JettyServer jetty) {
            war.addAsWebInfResource(Wars.text(jetty.dataSourceXml("jdbc/notes", url)), "jetty-env.xml");
        } else {
            war.addAsManifestResource(Wars.text("""
                    <Context><Resource name="jdbc/notes" type="javax.sql.DataSource" driverClassName="org.h2.Driver" url="%s" maxTotal="2"/></Context>""".formatted(url)), "context.xml");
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
            assertThat(folder.resolve("notes.lock.db")).exists();
        } finally {
            server.undeploy("pooled");
        }
        eventually(() -> assertThat(folder.resolve("notes.lock.db"))
                .as("the server's pool is closed")
                .doesNotExist());
        assertThat(Checks.warnings(server.process().output(mark))).isEmpty();
    }
}
