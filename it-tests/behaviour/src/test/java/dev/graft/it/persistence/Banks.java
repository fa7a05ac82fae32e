package dev.graft.it.persistence;

import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.Wars;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** The application of {@link BankApp}, and the options that point it to a pair of databases. */
final class Banks {
    private Banks() {}

    static WebArchive war(String name, String driver, Class<?>... more) {
        String schema = Persistent.property("hibernate.hbm2ddl.auto", "update");
        WebArchive war = Persistent.with(
                        Persistent.war(name, BankApp.class, Sql.class), driver, PersistenceJars.HIBERNATE)
                .addClasses(more);
        return Persistent.withUnits(
                war.setWebXML(Wars.webXml("<distributable/>")),
                Persistent.unit("one", "<jta-data-source>java:app/one</jta-data-source>", schema)
                        + Persistent.unit(
                                "two",
                                "<qualifier>jakarta.inject.Named</qualifier><jta-data-source>java:app/two</jta-data-source>",
                                schema));
    }

    static Server onH2(Server server, Path folder) {
        // Without the first two settings H2 loses commits in a crash: see docs/persistence.md.
        String url = "jdbc:h2:" + folder + "/%s;WRITE_DELAY=0;REUSE_SPACE=FALSE;LOCK_TIMEOUT=30000";
        return on(server, "org.h2.jdbcx.JdbcDataSource", url.formatted("one"), url.formatted("two"));
    }

    static Server on(Server server, Postgres postgres) {
        return on(server, "org.postgresql.xa.PGXADataSource", postgres.url("one"), postgres.url("two"));
    }

    private static Server on(Server server, String className, String one, String two) {
        return server.withOptions(
                "-Dbank.class=" + className,
                "-Dbank.one=" + one,
                "-Dbank.two=" + two,
                "-Dbank.password=" + Postgres.PASSWORD);
    }
}
