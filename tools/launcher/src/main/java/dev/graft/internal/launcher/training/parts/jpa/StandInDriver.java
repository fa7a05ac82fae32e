package dev.graft.internal.launcher.training.parts.jpa;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A JDBC driver without a database. Each update succeeds, a sequence gives 1, and any other query finds nothing. */
public final class StandInDriver implements Driver {
    @Override
    public Connection connect(String url, Properties properties) {
        return (Connection) standIn(Connection.class, false);
    }

    private static Object standIn(Class<?> type, boolean hasRow) {
        AtomicBoolean rowLeft = new AtomicBoolean(hasRow);
        InvocationHandler answers = (proxy, method, arguments) -> switch (method.getName()) {
            case "next" -> rowLeft.getAndSet(false);
            case "isValid", "getAutoCommit" -> true;
            case "executeUpdate" -> 1;
            case "getLong" -> 1L;
            case "equals" -> proxy == arguments[0];
            case "prepareStatement" ->
                standIn(method.getReturnType(), String.valueOf(arguments[0]).contains("next"));
            default -> plainValue(method.getReturnType(), hasRow);
        };
        return Proxy.newProxyInstance(StandInDriver.class.getClassLoader(), new Class<?>[] {type}, answers);
    }

    private static @Nullable Object plainValue(Class<?> type, boolean hasRow) {
        if (type.isInterface()) {
            return standIn(type, hasRow);
        }
        return type == String.class
                ? ""
                : type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
    }

    @Override
    public boolean acceptsURL(String url) {
        return url.equals("jdbc:none");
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
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }
}
