package dev.graft.internal.persistence.names;

import dev.graft.internal.application.Application;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.text.Text;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The resources of each running application, by name. They are static because a reference out of a stored session has
 * nothing else to go by. A web application has this copy of the classes to itself. Containers without a server can share
 * it, and the thread's class loader then tells them apart.
 */
public final class Resources {
    public static final String USER_TRANSACTION = "java:comp/UserTransaction";
    public static final String TRANSACTION_MANAGER = "java:comp/TransactionManager";
    public static final String SYNCHRONIZATION_REGISTRY = "java:comp/TransactionSynchronizationRegistry";

    private static volatile List<Resources> running = List.of();

    private final Map<String, Registered> byName = new ConcurrentHashMap<>();
    private final String application;
    private final ApplicationStates states;
    private final ClassLoader loader;

    private Resources(Application application, ApplicationStates states) {
        this.application = application.displayName();
        this.loader = application.loader();
        this.states = states;
    }

    /** Makes room for an application, and returns what takes its resources away. */
    public static synchronized Runnable claim(Application application, ApplicationStates states) {
        Resources own = new Resources(application, states);
        Resources rival =
                running.stream().filter(each -> !each.canShare()).findAny().orElse(null);
        if (rival != null && !own.canShare()) {
            throw new Problems(
                    "graft-persistence",
                    "The application " + rival.application
                            + " is running on the same copy of it, and two applications must not share a transaction manager and its log.",
                    "Give each a class loader of its own: put graft-persistence and its dependencies in WEB-INF/lib.");
        }
        running = Stream.concat(running.stream(), Stream.of(own)).toList();
        return () -> release(own);
    }

    private boolean canShare() {
        return loader instanceof ContainerLoader;
    }

    private static synchronized void release(Resources own) {
        running = running.stream().filter(each -> each != own).toList();
    }

    private static Resources ofThread(String name) {
        List<Resources> all = running;
        if (all.size() == 1 && !all.get(0).canShare()) {
            return all.get(0);
        }
        for (ClassLoader each = Thread.currentThread().getContextClassLoader(); each != null; each = each.getParent()) {
            for (Resources candidate : all) {
                if (candidate.loader == each) {
                    return candidate;
                }
            }
            if (each instanceof ContainerLoader) {
                throw new IllegalStateException(Text.plain(name) + " was used after its application had stopped.");
            }
        }
        return all.stream()
                .filter(each -> all.size() == 1 || each.states.current() != null)
                .findAny()
                .orElseThrow(
                        () -> new IllegalStateException(
                                Text.plain(name)
                                        + (all.isEmpty()
                                                ? " was used after its application had stopped."
                                                : " was used on a thread that belongs to none of the running containers. Activate a request context, or wrap the task with dev.graft.CapturedContexts.")));
    }

    /** Makes a reference. Its class remembers the container, which its serial form must not. */
    public static <T> T proxy(Class<T> type, InvocationHandler handler) {
        ClassLoader loader = ofThread(type.getName()).loader;
        return loader instanceof ContainerLoader
                ? type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler))
                : Proxies.of(type, handler);
    }

    /** Has the thread work for the container that has made a reference. Null if there is nothing to change. */
    public static @Nullable ApplicationThread threadFor(Object proxy) {
        return proxy.getClass().getClassLoader() instanceof ContainerLoader own ? ApplicationThread.of(own) : null;
    }

    /** Registers a resource, and returns a reference to it that can be stored in a session. */
    public static <T> T add(String name, Class<T> type, Supplier<? extends T> resource) {
        ofThread(name).byName.put(name, new Registered(type, resource));
        return Handle.to(name, type);
    }

    /** Registers an object that only {@link #get} hands out. */
    public static void keep(String name, Object resource) {
        ofThread(name).byName.put(name, new Registered(resource.getClass(), () -> resource));
    }

    /** A reference to a resource, or null if there is none of this name. */
    public static @Nullable Object reference(String name) {
        Registered known = ofThread(name).byName.get(name);
        return known == null ? null : Handle.to(name, known.type());
    }

    /** The resource itself. */
    public static Object get(String name) {
        Registered known = ofThread(name).byName.get(name);
        if (known == null) {
            throw new IllegalStateException(Text.plain(name) + " is no longer part of the application.");
        }
        return known.resource().get();
    }

    private record Registered(Class<?> type, Supplier<?> resource) {}
}
