package dev.graft.internal.persistence.datasource;

import static java.util.Objects.requireNonNull;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalDataSourceListener;
import io.agroal.api.configuration.AgroalDataSourceConfiguration;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import javax.sql.CommonDataSource;
import javax.sql.DataSource;
import javax.sql.XAConnection;
import javax.sql.XADataSource;
import org.jspecify.annotations.Nullable;

/**
 * Where a pool gets its connections. Agroal takes only a class, and creates it while it builds the pool, so the
 * object reaches that class through the thread.
 */
final class Connections {
    /** Stands for any database in a dry run. */
    static final Connections NONE = local(
            () -> {
                throw new SQLException("A dry run opens no database.");
            },
            UnaryOperator.identity());

    private static final ThreadLocal<@Nullable Connections> HANDED_OVER = new ThreadLocal<>();

    private final @Nullable Opening<Connection> local;
    private final @Nullable Opening<XAConnection> xa;
    private final UnaryOperator<String> withoutSecrets;
    private final boolean borrowed;

    private Connections(
            @Nullable Opening<Connection> local,
            @Nullable Opening<XAConnection> xa,
            UnaryOperator<String> withoutSecrets,
            boolean borrowed) {
        this.borrowed = borrowed;
        this.local = local;
        this.xa = xa;
        this.withoutSecrets = withoutSecrets;
    }

    static Connections local(Opening<Connection> opening, UnaryOperator<String> withoutSecrets) {
        return new Connections(opening, null, withoutSecrets, false);
    }

    /** Those of the server's own pool, unless it can give connections for XA. */
    static Connections ofServer(CommonDataSource source) {
        return source instanceof XADataSource
                ? of(source, UnaryOperator.identity())
                : new Connections(
                        () -> BorrowedConnection.from((DataSource) source), null, UnaryOperator.identity(), true);
    }

    /** The object, if it is of a kind that {@link #of} takes. */
    static @Nullable CommonDataSource asSource(@Nullable Object object) {
        return object instanceof DataSource || object instanceof XADataSource ? (CommonDataSource) object : null;
    }

    /** Whether it is the pool without a database that Tomcat makes for a reference which nothing defines. */
    static boolean isMadeUp(CommonDataSource source) {
        try {
            return source.getClass().getName().startsWith("org.apache.tomcat.dbcp.")
                    && source.getClass().getMethod("getUrl").invoke(source) == null;
        } catch (ReflectiveOperationException anotherKind) {
            return false;
        }
    }

    static Connections of(CommonDataSource source, UnaryOperator<String> withoutSecrets) {
        return source instanceof XADataSource xa
                ? new Connections(null, xa::getXAConnection, withoutSecrets, false)
                : local(((DataSource) source)::getConnection, withoutSecrets);
    }

    boolean isXa() {
        return xa != null;
    }

    /** Whether they come from a pool of the server's, and go back to it when they are closed. */
    boolean isBorrowed() {
        return borrowed;
    }

    Class<?> providerClass() {
        return isXa() ? Xa.class : Local.class;
    }

    AgroalDataSource pool(AgroalDataSourceConfiguration configuration, AgroalDataSourceListener listener)
            throws SQLException {
        HANDED_OVER.set(this);
        try {
            return AgroalDataSource.from(configuration, listener);
        } finally {
            HANDED_OVER.remove();
        }
    }

    private <T> T open(@Nullable Opening<T> opening) throws SQLException {
        try {
            return requireNonNull(opening).open();
        } catch (SQLException e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            if (withoutSecrets.apply(trace.toString()).equals(trace.toString())) {
                throw e;
            }
            throw new SQLException(
                    withoutSecrets.apply(String.valueOf(e.getMessage())), e.getSQLState(), e.getErrorCode());
        }
    }

    /** Opens one connection. */
    interface Opening<T> {
        T open() throws SQLException;
    }

    /** What the two kinds have in common, of which Agroal needs nothing. */
    public abstract static class Provider implements CommonDataSource {
        final Connections connections = requireNonNull(HANDED_OVER.get());

        @Override
        public @Nullable PrintWriter getLogWriter() {
            return null;
        }

        @Override
        public void setLogWriter(PrintWriter out) {}

        @Override
        public int getLoginTimeout() {
            return 0;
        }

        @Override
        public void setLoginTimeout(int seconds) {}

        @Override
        public Logger getParentLogger() throws SQLFeatureNotSupportedException {
            throw new SQLFeatureNotSupportedException();
        }
    }

    /** For a database that commits in one phase. */
    public static final class Local extends Provider implements DataSource {
        @Override
        public Connection getConnection() throws SQLException {
            return connections.open(connections.local);
        }

        @Override
        public Connection getConnection(String user, String password) throws SQLException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public <T> T unwrap(Class<T> type) throws SQLException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public boolean isWrapperFor(Class<?> type) {
            return false;
        }
    }

    /** For a database that can prepare. */
    public static final class Xa extends Provider implements XADataSource {
        @Override
        public XAConnection getXAConnection() throws SQLException {
            return connections.open(connections.xa);
        }

        @Override
        public XAConnection getXAConnection(String user, String password) throws SQLException {
            throw new SQLFeatureNotSupportedException();
        }
    }
}
