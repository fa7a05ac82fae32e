package dev.graft.internal.persistence;

import dev.graft.internal.persistence.names.Proxies;
import java.lang.reflect.Array;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.util.Properties;
import java.util.logging.Logger;

/** A driver whose connections do nothing. */
public final class EmptyDriver implements Driver {
    public static Connection connection() {
        return Proxies.of(Connection.class, (proxy, method, arguments) -> {
            Class<?> result = method.getReturnType();
            return switch (method.getName()) {
                case "isValid", "getAutoCommit" -> true;
                case "equals" -> proxy == arguments[0];
                default -> result == void.class ? null : Array.get(Array.newInstance(result, 1), 0);
            };
        });
    }

    @Override
    public Connection connect(String url, Properties properties) {
        return connection();
    }

    @Override
    public boolean acceptsURL(String url) {
        return url.startsWith("jdbc:empty:");
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
        return new DriverPropertyInfo[0];
    }

    @Override
    public int getMajorVersion() {
        return 1;
    }

    @Override
    public int getMinorVersion() {
        return 0;
    }

    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public Logger getParentLogger() {
        return Logger.getGlobal();
    }
}
