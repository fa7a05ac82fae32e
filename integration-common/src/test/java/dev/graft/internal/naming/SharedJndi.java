package dev.graft.internal.naming;

import java.lang.reflect.Proxy;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.spi.InitialContextFactory;
import javax.naming.spi.NamingManager;

/** A server's JNDI in which all applications share every name, as Jetty's do in {@code java:app}. */
public final class SharedJndi implements InitialContextFactory {
    static final Map<String, Object> BOUND = new ConcurrentHashMap<>();

    static void reset() {
        BOUND.clear();
        BOUND.put("java:comp", at("java:comp/"));
    }

    @Override
    public Context getInitialContext(Hashtable<?, ?> environment) {
        return at("");
    }

    private static Context at(String prefix) {
        return (Context) Proxy.newProxyInstance(
                SharedJndi.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> {
                    String name = prefix + arguments[0];
                    return switch (method.getName()) {
                        case "lookup" -> {
                            if (!BOUND.containsKey(name)) {
                                throw new NameNotFoundException(name);
                            }
                            yield NamingManager.getObjectInstance(BOUND.get(name), null, null, null);
                        }
                        case "createSubcontext" -> BOUND.computeIfAbsent(name, key -> at(name + "/"));
                        case "rebind" -> BOUND.put(name, arguments[1]);
                        default -> throw new UnsupportedOperationException(method.getName());
                    };
                });
    }
}
