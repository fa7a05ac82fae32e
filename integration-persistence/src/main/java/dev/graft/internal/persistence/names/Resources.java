package dev.graft.internal.persistence.names;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The resources of the running application, by name. They are static because a reference out of a stored session has
 * nothing else to go by. Narayana's state is static too, so one copy of these classes serves one application at a time.
 */
public final class Resources {
    public static final String USER_TRANSACTION = "java:comp/UserTransaction";
    public static final String TRANSACTION_MANAGER = "java:comp/TransactionManager";
    public static final String SYNCHRONIZATION_REGISTRY = "java:comp/TransactionSynchronizationRegistry";

    private static final Map<String, Registered> BY_NAME = new ConcurrentHashMap<>();
    private static final AtomicReference<@Nullable String> OWNER = new AtomicReference<>();

    private Resources() {}

    /** Takes this copy for an application, and returns what gives it back. */
    public static Runnable claim(String application) {
        String owner = OWNER.compareAndExchange(null, application);
        if (owner != null) {
            throw new Problems(
                    "graft-persistence",
                    "The application " + owner
                            + " is running on the same copy of it, and two applications must not share a transaction manager and its log.",
                    "Give each a class loader of its own: put graft-persistence and its dependencies in WEB-INF/lib.");
        }
        return () -> {
            BY_NAME.clear();
            OWNER.set(null);
        };
    }

    /** Registers a resource, and returns a reference to it that can be stored in a session. */
    public static <T> T add(String name, Class<T> type, Supplier<? extends T> resource) {
        BY_NAME.put(name, new Registered(type, resource));
        return Handle.to(name, type);
    }

    /** Registers an object that only {@link #get} hands out. */
    public static void keep(String name, Object resource) {
        BY_NAME.put(name, new Registered(resource.getClass(), () -> resource));
    }

    /** A reference to a resource, or null if there is none of this name. */
    public static @Nullable Object reference(String name) {
        Registered known = BY_NAME.get(name);
        return known == null ? null : Handle.to(name, known.type());
    }

    /** The resource itself. */
    public static Object get(String name) {
        Registered known = BY_NAME.get(name);
        if (known == null) {
            throw new IllegalStateException(Text.plain(name)
                    + (OWNER.get() == null
                            ? " was used after its application had stopped."
                            : " is no longer part of the application."));
        }
        return known.resource().get();
    }

    private record Registered(Class<?> type, Supplier<?> resource) {}
}
