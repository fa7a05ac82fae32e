package dev.graft.internal.persistence.names;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.Applications;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The resources that one application has been given references to. A {@link Handle} in a stored session has only a name
 * to find its resource by.
 */
public final class ResourceReferences {
    public static final String USER_TRANSACTION = "java:comp/UserTransaction";
    public static final String TRANSACTION_MANAGER = "java:comp/TransactionManager";
    public static final String SYNCHRONIZATION_REGISTRY = "java:comp/TransactionSynchronizationRegistry";

    private final Map<String, Registered> byName = new ConcurrentHashMap<>();
    private final ClassLoader loader;

    private ResourceReferences(ClassLoader loader) {
        this.loader = loader;
    }

    /** Adds one to an application's services. Only containers without a server may share a copy of these classes. */
    public static synchronized ResourceReferences addTo(ApplicationServices services) {
        ClassLoader loader = services.application().loader();
        for (ApplicationServices other : Applications.having(ResourceReferences.class)) {
            if (!(loader instanceof ContainerLoader) && !(other.application().loader() instanceof ContainerLoader)) {
                throw new ProblemException(
                        "graft-persistence",
                        "The application " + other.application().displayName()
                                + " is running on the same copy of it, and two applications must not share a transaction manager and its log.",
                        "Give each a class loader of its own: put graft-persistence and its dependencies in WEB-INF/lib.");
            }
        }
        ResourceReferences references = new ResourceReferences(loader);
        services.add(ResourceReferences.class, references);
        return references;
    }

    /** Those of the caller's application. {@code what} names the resource that is wanted, in case that has stopped. */
    public static ResourceReferences running(String what) {
        return Applications.forReference(ResourceReferences.class, what);
    }

    /** Makes a reference. Its class remembers the container, which its serial form must not. */
    public <T> T proxy(Class<T> type, InvocationHandler handler) {
        return loader instanceof ContainerLoader
                ? type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler))
                : Proxies.of(type, handler);
    }

    /** Has the thread work for the container that has made a reference. Null if there is nothing to change. */
    public static @Nullable ApplicationThread threadFor(Object proxy) {
        return proxy.getClass().getClassLoader() instanceof ContainerLoader own ? ApplicationThread.of(own) : null;
    }

    /** Registers a resource, and returns a reference to it that can be stored in a session. */
    public <T> T add(String name, Class<T> type, Supplier<? extends T> resource) {
        byName.put(name, new Registered(type, resource));
        return proxy(type, new Handle(name));
    }

    /** Another reference to a resource that has been registered. */
    public <T> T to(String name, Class<T> type) {
        return type.cast(proxy(registered(name).type(), new Handle(name)));
    }

    /** The resource itself. */
    Object resolve(String name) {
        return registered(name).resource().get();
    }

    private Registered registered(String name) {
        Registered known = byName.get(name);
        if (known == null) {
            throw gone(name);
        }
        return known;
    }

    /** The failure of a stored reference to something that this build of the application lacks. */
    public static IllegalStateException gone(String what) {
        return new IllegalStateException(Text.plain(what) + " is no longer part of the application.");
    }

    private record Registered(Class<?> type, Supplier<?> resource) {}
}
