package dev.graft.internal.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a crash leaves in a database that only the settings name. */
class RecoveryTest {
    @TempDir
    Path folder;

    @Test
    void aPreparedTransactionIsFinishedAtTheStartThoughNothingUsesItsDatabase() throws Exception {
        org.h2.jdbcx.JdbcDataSource database = new org.h2.jdbcx.JdbcDataSource();
        database.setURL("jdbc:h2:" + folder.resolve("db"));
        application(database).start().close();
        Path log = onlyChildOf(folder.resolve("log"));
        prepareAndCrash(database, Files.readString(log.resolve("node")).strip());
        Files.createFile(log.resolve("unfinished"));
        assertThat(inDoubt(database)).isOne();

        try (TestApplication running = application(database).start()) {
            assertThat(inDoubt(database)).isZero();
        }
        assertThat(log.resolve("unfinished")).doesNotExist();
    }

    @Test
    void whileADatabaseDoesNotAnswerTheLogStaysUnfinished() throws Exception {
        org.h2.jdbcx.JdbcDataSource database = new org.h2.jdbcx.JdbcDataSource();
        database.setURL("jdbc:h2:" + folder.resolve("absent") + ";IFEXISTS=TRUE");
        application(database).start().close();
        Path mark = Files.createFile(onlyChildOf(folder.resolve("log")).resolve("unfinished"));

        application(database).start().close();

        assertThat(mark).exists();
    }

    private TestApplication application(org.h2.jdbcx.JdbcDataSource database) {
        return new TestApplication(folder, Sources.compile("own.jar", "@Dependent class Idle {}"))
                .set("graft.transactions.folder", folder.resolve("log"))
                .set("graft.dataSource.db.name", "java:app/db")
                .set("graft.dataSource.db.url", database.getURL())
                .set("graft.dataSource.db.driver", database.getClass().getName());
    }

    private static Path onlyChildOf(Path parent) throws IOException {
        try (Stream<Path> children = Files.list(parent)) {
            return children.findAny().orElseThrow();
        }
    }

    private static void prepareAndCrash(org.h2.jdbcx.JdbcDataSource database, String node) throws Exception {
        com.arjuna.ats.jta.xa.XidImple branch =
                new com.arjuna.ats.jta.xa.XidImple(new com.arjuna.ats.arjuna.common.Uid(), true, null);
        assertThat(com.arjuna.ats.jta.xa.XATxConverter.getNodeName(branch.getXID()))
                .isEqualTo(node);
        javax.sql.XAConnection connection = database.getXAConnection();
        Statement statement = connection.getConnection().createStatement();
        statement.execute("create table work (id int)");
        connection.getXAResource().start(branch, javax.transaction.xa.XAResource.TMNOFLAGS);
        statement.execute("insert into work values (1)");
        connection.getXAResource().end(branch, javax.transaction.xa.XAResource.TMSUCCESS);
        connection.getXAResource().prepare(branch);
        try (Connection other = database.getConnection();
                Statement crash = other.createStatement()) {
            crash.execute("checkpoint sync");
            crash.execute("shutdown immediately");
        }
    }

    private static int inDoubt(javax.sql.DataSource database) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("select count(*) from information_schema.in_doubt")) {
            count.next();
            return count.getInt(1);
        }
    }
}
