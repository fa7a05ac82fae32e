package dev.graft.internal.persistence.datasource;

import dev.graft.internal.persistence.names.Proxies;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A connection of the server's pool while Agroal has it, which switches its auto-commit on and off. It goes back as it
 * came, since some pools, such as Tomcat's JDBC pool, neither roll back nor reset a connection.
 */
final class BorrowedConnection implements InvocationHandler {
    private final Connection connection;
    private final boolean autoCommit;
    private final AtomicBoolean closed = new AtomicBoolean();

    private BorrowedConnection(Connection connection) throws SQLException {
        this.connection = connection;
        this.autoCommit = connection.getAutoCommit();
        RollbackOnReturn.rollBack(connection);
    }

    static Connection from(DataSource pool) throws SQLException {
        Connection connection = pool.getConnection();
        try {
            return Proxies.of(Connection.class, new BorrowedConnection(connection));
        } catch (SQLException e) {
            try (connection) {
                throw e;
            }
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        if (!method.getName().equals("close")) {
            return Proxies.forward(proxy, connection, method, arguments);
        }
        if (closed.compareAndSet(false, true)) {
            try (connection) {
                RollbackOnReturn.rollBack(connection);
                connection.setAutoCommit(autoCommit);
            }
        }
        return null;
    }
}
