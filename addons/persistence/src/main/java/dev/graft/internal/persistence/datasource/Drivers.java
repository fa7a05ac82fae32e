package dev.graft.internal.persistence.datasource;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import io.agroal.pool.util.PropertyInjector;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.CommonDataSource;

/** Loads JDBC drivers from the application, without {@link DriverManager}, which belongs to the whole JVM. */
final class Drivers {
    private Drivers() {}

    /** {@code where} names the definition in messages. */
    static Connections connect(Database database, int loginTimeout, ClassLoader loader, String where) {
        Object made = database.className().isEmpty()
                ? driverFor(database, loader, where)
                : create(database.className(), loader, where);
        if (made instanceof Driver driver) {
            if (!accepts(driver, database)) {
                throw new ProblemException(
                        where,
                        database.className() + " does not take the URL " + Text.quoted(database.toString()) + ".",
                        "Correct the URL or the driver.");
            }
            Properties properties = new Properties();
            properties.putAll(database.properties());
            return Connections.local(
                    () -> driver.connect(database.url(), (Properties) properties.clone()), database::withoutSecrets);
        }
        CommonDataSource source = Connections.asSource(made);
        if (source == null) {
            throw new ProblemException(
                    where,
                    database.className() + " is no Driver, DataSource or XADataSource.",
                    "Name a class that is.");
        }
        configure(made, database, loginTimeout, where);
        return Connections.of(source, database::withoutSecrets);
    }

    private static Object create(String className, ClassLoader loader, String where) {
        try {
            return Class.forName(className, true, loader).getConstructor().newInstance();
        } catch (ClassNotFoundException e) {
            throw new ProblemException(
                    where,
                    "The class " + Text.plain(className) + " is missing.",
                    "Add the JDBC driver to the application, or correct the name.");
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new ProblemException(
                    where,
                    Text.plain(className) + " cannot be created: " + e + ".",
                    "Name the driver's public Driver, DataSource or XADataSource.");
        }
    }

    private static Driver driverFor(Database database, ClassLoader loader, String where) {
        for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
            if (accepts(driver, database)) {
                return driver;
            }
        }
        throw new ProblemException(
                where,
                "No JDBC driver takes the URL " + Text.quoted(database.toString()) + ".",
                "Add the driver to the application, or correct the URL.");
    }

    private static boolean accepts(Driver driver, Database database) {
        try {
            return driver.acceptsURL(database.url());
        } catch (SQLException malformed) {
            return false;
        }
    }

    private static void configure(Object source, Database database, int loginTimeout, String where) {
        PropertyInjector setters = new PropertyInjector(source.getClass());
        Map<String, String> properties = new LinkedHashMap<>();
        if (!database.url().isEmpty()) {
            properties.put(setters.availableProperties().contains("URL") ? "URL" : "url", database.url());
        }
        properties.putAll(database.properties());
        if (!setters.availableProperties().contains("serverName")
                && !setters.availableProperties().contains("ServerName")) {
            // An embedded database has no server, and this is the default of @DataSourceDefinition.
            properties.remove("serverName", "localhost");
        }
        if (loginTimeout > 0) {
            properties.put("loginTimeout", String.valueOf(loginTimeout));
        }
        properties.forEach((name, value) -> {
            try {
                setters.inject(source, name, value);
            } catch (ReflectiveOperationException | IllegalArgumentException e) {
                String reason =
                        database.withoutSecrets(String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage()));
                throw new ProblemException(
                        where,
                        database.className() + " does not take the property " + Text.quoted(name) + ": "
                                + Text.plain(reason),
                        "Correct it, or remove it.");
            }
        });
    }

    /** A driver registers itself when it is loaded, and so would keep its application in memory. */
    static void deregister(ClassLoader loader) {
        // Without a server, or with an embedded one, the loader is that of a program which goes on.
        Class<?> servlet = Classes.find("jakarta.servlet.Servlet", Drivers.class.getClassLoader());
        if (servlet == null || servlet.getClassLoader() == loader) {
            return;
        }
        // Listing them loads this application's copy of each driver that another has registered.
        Enumeration<Driver> unused = DriverManager.getDrivers();
        for (Driver driver : Collections.list(DriverManager.getDrivers())) {
            try {
                if (driver.getClass().getClassLoader() == loader) {
                    DriverManager.deregisterDriver(driver);
                }
            } catch (SQLException e) {
                Logger.getLogger("dev.graft")
                        .log(
                                Level.WARNING,
                                "Cannot deregister " + driver.getClass().getName(),
                                e);
            }
        }
    }
}
