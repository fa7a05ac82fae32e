package dev.graft.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Runs inside Jetty. For each context path on standard input, it has the deployer look at the webapps folder now, and
 * answers whether that context is running. Left to its timer, the deployer would take seconds each time.
 */
public final class JettyControl {
    private JettyControl() {}

    public static void listen(Object server) {
        Thread thread = new Thread(
                () -> new BufferedReader(new InputStreamReader(System.in, UTF_8))
                        .lines()
                        .forEach(path -> answer(server, path)),
                "test-control");
        thread.setDaemon(true);
        thread.start();
    }

    private static void answer(Object server, String path) {
        boolean running = false;
        try {
            for (Object scanner : beans(server, "org.eclipse.jetty.util.Scanner")) {
                Method scan = scanner.getClass().getDeclaredMethod("scan");
                scan.setAccessible(true);
                // A file counts once it has been the same in two scans.
                scan.invoke(scanner);
                scan.invoke(scanner);
            }
            for (Object context : beans(server, "org.eclipse.jetty.server.handler.ContextHandler")) {
                running |= path.equals(get(context, "getContextPath"))
                        && (Boolean) get(context, "isAvailable")
                        && get(context, "getUnavailableException") == null;
            }
        } catch (ReflectiveOperationException e) {
            Logger.getGlobal().log(Level.SEVERE, "Cannot scan", e);
        }
        System.err.println("@@ " + running);
    }

    private static Collection<?> beans(Object server, String type) throws ReflectiveOperationException {
        Class<?> wanted = Class.forName(type, false, server.getClass().getClassLoader());
        return (Collection<?>)
                server.getClass().getMethod("getContainedBeans", Class.class).invoke(server, wanted);
    }

    private static Object get(Object target, String getter) throws ReflectiveOperationException {
        return target.getClass().getMethod(getter).invoke(target);
    }
}
