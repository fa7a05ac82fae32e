package dev.graft.internal.launcher.support;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Hears SIGTERM and Ctrl-C. A shutdown hook would come too late: the hooks of the JDK's logging and of embedded databases run
 * at the same time, and close what the running requests still need.
 */
public final class StopSignals {
    private StopSignals() {}

    /** The action runs on a thread of its own, and should end the JVM. */
    public static void handle(Runnable action) {
        try {
            // By reflection, since the compiler warns of this API, for which the JDK has no successor.
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object listener = Proxy.newProxyInstance(
                    StopSignals.class.getClassLoader(), new Class<?>[] {handler}, (proxy, method, arguments) -> {
                        if (method.getDeclaringClass() == Object.class) {
                            return method.invoke(action, arguments);
                        }
                        action.run();
                        return null;
                    });
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), listener);
            }
        } catch (ReflectiveOperationException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "This JVM leaves only the shutdown hook", e);
        }
    }
}
