package dev.graft.internal.persistence.datasource;

import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Gives a container that serves tests its own copy of each in-memory H2 database, and can empty those. */
final class TestDatabases {
    private static final String IN_MEMORY = "jdbc:h2:mem:";
    private static final AtomicInteger CONTAINERS = new AtomicInteger();

    private final int number = CONTAINERS.incrementAndGet();
    private final Map<Source, Set<String>> tablesAtFirst = new HashMap<>();

    /** One without a name is that of one connection anyway. The others last until {@link #close}. */
    Database own(Database database) {
        String url = database.url()
                .replaceFirst("(?i);DB_CLOSE_DELAY=[^;]*", "")
                .replaceFirst("^(" + IN_MEMORY + "[^;]+)", "$1-test" + number + ";DB_CLOSE_DELAY=-1");
        return database.url().matches(IN_MEMORY + "[^;].*")
                ? new Database(database.className(), url, database.properties())
                : database;
    }

    /** Empties the tables that the container's start has made, and drops those that a test has made. */
    void empty(Source source) {
        if (!source.toString().startsWith(IN_MEMORY)) {
            throw new ProblemException(
                    "the database " + source,
                    "Graft empties only an in-memory H2 database, so that a test cannot wipe a real one.",
                    "Give the test a URL such as jdbc:h2:mem:test in its settings, or do not ask for an empty database.");
        }
        try (Connection connection = source.enlisting().getConnection();
                Statement statement = connection.createStatement()) {
            Set<String> tables = new HashSet<>();
            try (ResultSet rows = statement.executeQuery(
                    "select quote_ident(table_schema) || '.' || quote_ident(table_name) from information_schema.tables"
                            + " where table_type = 'BASE TABLE' and upper(table_schema) not in ('INFORMATION_SCHEMA', 'PG_CATALOG')")) {
                while (rows.next()) {
                    tables.add(rows.getString(1));
                }
            }
            Set<String> kept = tablesAtFirst.computeIfAbsent(source, first -> tables);
            statement.execute("set referential_integrity false");
            for (String table : tables) {
                // EclipseLink keeps its counters for ids in a table of this name, and fails without its rows.
                if (!table.endsWith(".SEQUENCE")) {
                    statement.execute(
                            kept.contains(table)
                                    ? "truncate table " + table + " restart identity"
                                    : "drop table " + table + " cascade");
                }
            }
            statement.execute("set referential_integrity true");
        } catch (SQLException e) {
            throw new ProblemException(
                    "the database " + source,
                    "It cannot be emptied: " + Text.plain(String.valueOf(e.getMessage())),
                    "End the transactions and the threads of the test before.");
        }
    }

    /** Frees the memory of a database. */
    static void close(Source source) {
        if (source.toString().startsWith(IN_MEMORY)) {
            try (Connection connection = source.enlisting().getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute("set db_close_delay 0");
            } catch (SQLException e) {
                Logger.getLogger("dev.graft").log(Level.FINE, "Cannot close " + source, e);
            }
        }
    }
}
