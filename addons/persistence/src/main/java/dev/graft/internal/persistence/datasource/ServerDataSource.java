package dev.graft.internal.persistence.datasource;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.transaction.Transactions;
import jakarta.transaction.Status;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A data source of the server's as the application sees it. Outside a transaction it is the server's own.
 *
 * @param server the server's object
 * @param enlisting gives its connections as part of the thread's transaction
 * @param transactions the application's
 */
record ServerDataSource(DataSource server, DataSource enlisting, Transactions transactions)
        implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        return switch (method.getName()) {
            case "getConnection" ->
                transactions.getStatus() == Status.STATUS_NO_TRANSACTION
                                || transactions.getStatus() == Status.STATUS_COMMITTED
                        ? new Unenlisted(requireNonNull(Proxies.call(server, method, arguments)), null, transactions)
                                .as(Connection.class)
                        : enlisted(arguments);
            case "unwrap" -> unwrap(proxy, (Class<?>) requireNonNull(arguments)[0]);
            case "isWrapperFor" -> {
                Class<?> type = (Class<?>) requireNonNull(arguments)[0];
                yield type.isInstance(server) || server.isWrapperFor(type);
            }
            default -> Proxies.forward(proxy, server, method, arguments);
        };
    }

    private Connection enlisted(Object @Nullable [] login) throws SQLException {
        if (login != null) {
            throw new SQLException("A connection with a login of its own cannot take part in the transaction."
                    + " Call getConnection() without arguments, or define a data source for that user.");
        }
        return enlisting.getConnection();
    }

    /** Tomcat's JDBC pool unwraps to null, even for its own class. */
    private Object unwrap(Object proxy, Class<?> type) throws SQLException {
        return type.isInstance(proxy) ? proxy : type.isInstance(server) ? server : server.unwrap(type);
    }

    /** A connection from outside a transaction, or a statement of one. Its work would outlive a later rollback. */
    private record Unenlisted(Object target, @Nullable Object connection, Transactions transactions)
            implements InvocationHandler {
        Object as(Class<?> type) {
            return Proxies.of(type, this);
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            boolean makesStatement = Statement.class.isAssignableFrom(method.getReturnType());
            if ((makesStatement || method.getName().startsWith("execute")) && transactions.isWorking()) {
                throw new SQLException("This connection was taken before the transaction began, so it is no part of it."
                        + " Take another one inside the transaction.");
            }
            Object result = Proxies.forward(proxy, target, method, arguments);
            if (makesStatement && result != null) {
                return new Unenlisted(result, proxy, transactions).as(method.getReturnType());
            }
            return method.getReturnType() == Connection.class ? connection : result;
        }
    }
}
