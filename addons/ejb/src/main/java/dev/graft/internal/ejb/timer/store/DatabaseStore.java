package dev.graft.internal.ejb.timer.store;

import dev.graft.internal.text.Text;
import jakarta.ejb.EJBException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Timers in a table that several nodes share. A node locks a timer's row in the transaction of its time-out, and moves it
 * on there. So an expiry commits once, and the lock of a node that has died goes with its connection.
 */
public final class DatabaseStore implements TimerStore {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String OWN = " where application = ?";
    private static final String ONE = OWN + " and id = ?";

    private final DataSource database;
    private final String application;
    private final String product;
    private final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    /** Creates the table if it is missing. */
    public DatabaseStore(DataSource database, String application) throws SQLException {
        this.database = database;
        this.application = application;
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            product = connection.getMetaData().getDatabaseProductName();
            if (!hasTable(statement)) {
                createTable(statement);
            }
        }
    }

    private static boolean hasTable(Statement statement) {
        try {
            statement
                    .executeQuery("select application, id, bean, due, content from graft_timers where 1 = 0")
                    .close();
            return true;
        } catch (SQLException missing) {
            return false;
        }
    }

    private void createTable(Statement statement) throws SQLException {
        String bytes =
                switch (product) {
                    case "PostgreSQL" -> "bytea";
                    case "MySQL", "MariaDB" -> "longblob";
                    case "Microsoft SQL Server" -> "varbinary(max)";
                    default -> "blob";
                };
        try {
            statement.execute(
                    "create table graft_timers (application varchar(200) not null, id varchar(64) not null, bean varchar(255) not null, due "
                            + (product.equals("Oracle") ? "number(19)" : "bigint") + " not null, content " + bytes
                            + " not null, primary key (application, id))");
            statement.execute("create index graft_timers_due on graft_timers (application, due)");
        } catch (SQLException e) {
            // Another node may be starting too.
            if (!hasTable(statement)) {
                throw e;
            }
        }
    }

    @Override
    public void add(TimerData timer) {
        update(
                "insert into graft_timers (application, id, bean, due, content) values (?, ?, ?, ?, ?)",
                application,
                timer.id(),
                timer.bean(),
                timer.due(),
                TimerFormat.write(timer));
    }

    @Override
    public void advance(TimerData timer) {
        update("update graft_timers set due = ?" + ONE, timer.due(), application, timer.id());
    }

    @Override
    public void skip(NextExpiry expiry, TimerData timer) {
        update(
                "update graft_timers set due = ?" + ONE + " and due = ?",
                timer.due(),
                application,
                timer.id(),
                expiry.time());
    }

    @Override
    public boolean remove(String id) {
        return update("delete from graft_timers" + ONE, application, id) > 0;
    }

    @Override
    public @Nullable TimerData find(String id) {
        return query("select id, due, content from graft_timers" + ONE, this::timerIn, application, id).stream()
                .findAny()
                .orElse(null);
    }

    @Override
    public List<TimerData> list(@Nullable String bean) {
        String all = "select id, due, content from graft_timers" + OWN;
        return bean == null
                ? query(all, this::timerIn, application)
                : query(all + " and bean = ?", this::timerIn, application, bean);
    }

    /** The column has the expiry. That in the content is the first. */
    private @Nullable TimerData timerIn(ResultSet row) throws SQLException {
        String id = row.getString(1);
        long due = row.getLong(2);
        try {
            return TimerFormat.read(row.getBytes(3)).dueAt(due);
        } catch (IOException e) {
            if (unreadable.add(id)) {
                LOG.severe("Graft passes over the row " + Text.quoted(id)
                        + " of graft_timers, so its timer does not fire here: " + e.getMessage()
                        + ". The row is left as it is.");
            }
            return null;
        }
    }

    @Override
    public List<NextExpiry> dueBy(long moment) {
        return query(
                "select due, id from graft_timers" + OWN + " and due <= ? order by due",
                row -> new NextExpiry(row.getLong(1), row.getString(2)),
                application,
                moment);
    }

    /** Where a locked row cannot be skipped, a node waits for it and then finds that it has moved on. */
    @Override
    public boolean claim(TimerData timer) {
        String expiry = ONE + " and due = ?";
        boolean skipsLocked = product.equals("PostgreSQL") || product.equals("H2");
        return skipsLocked
                ? !query(
                                "select id from graft_timers" + expiry + " for update skip locked",
                                row -> row.getString(1),
                                application,
                                timer.id(),
                                timer.due())
                        .isEmpty()
                : update("update graft_timers set due = due" + expiry, application, timer.id(), timer.due()) > 0;
    }

    private int update(String sql, Object... values) {
        return run(sql, values, PreparedStatement::executeUpdate);
    }

    private <T> List<T> query(String sql, Row<T> reader, Object... values) {
        return run(sql, values, statement -> {
            List<T> all = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    Optional.ofNullable(reader.read(rows)).ifPresent(all::add);
                }
            }
            return all;
        });
    }

    private <T> T run(String sql, Object[] values, Work<T> work) {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            return work.on(statement);
        } catch (SQLException e) {
            throw new EJBException("The table graft_timers cannot be used: " + e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return "the table graft_timers";
    }

    private interface Work<T> {
        T on(PreparedStatement statement) throws SQLException;
    }

    private interface Row<T> {
        /** Null for a row to pass over. */
        @Nullable
        T read(ResultSet row) throws SQLException;
    }
}
