package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.persistence.names.Proxies;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query outside a transaction. Its entity manager is closed after each run, so that the results are detached and no
 * connection is held. For another run, as in paging, the query is built again from the calls that it has had.
 */
final class DetachedQuery implements InvocationHandler {
    private static final Set<String> RUNS = Set.of(
            "getResultList",
            "getSingleResult",
            "getSingleResultOrNull",
            "executeUpdate",
            "list",
            "uniqueResult",
            "uniqueResultOptional",
            "getResultCount");

    private final Supplier<EntityManager> managers;
    private final Call creation;
    private final Map<List<Object>, Call> settings = new LinkedHashMap<>();
    private @Nullable EntityManager manager;
    private @Nullable Object query;

    private DetachedQuery(Supplier<EntityManager> managers, Call creation) {
        this.managers = managers;
        this.creation = creation;
    }

    static Object of(Supplier<EntityManager> managers, Method method, Object @Nullable [] arguments) throws Throwable {
        DetachedQuery handler = new DetachedQuery(managers, new Call(method, arguments));
        // A fault in the query's text shows now, as it does inside a transaction.
        handler.query();
        // Providers return a TypedQuery from every method, and applications cast to it.
        return method.getReturnType().isAssignableFrom(TypedQuery.class)
                ? Proxies.of(TypedQuery.class, handler)
                : Proxies.ofProvider(handler, method.getReturnType());
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        String name = method.getName();
        if (method.getDeclaringClass() == Object.class) {
            return name.equals("equals")
                    ? proxy == requireNonNull(arguments)[0]
                    : Proxies.call(this, method, arguments);
        }
        if (name.equals("getResultStream") || name.equals("stream")) {
            return ((List<?>) requireNonNull(
                            invoke(proxy, method.getDeclaringClass().getMethod("getResultList"), null)))
                    .stream();
        }
        try {
            Object result = Proxies.call(query(), method, arguments);
            if (!name.startsWith("set")) {
                return result;
            }
            // A parameter or a hint is told from the others by its first argument.
            List<Object> key = requireNonNull(arguments).length > 1 ? List.of(name, arguments[0]) : List.of(name);
            settings.remove(key);
            settings.put(key, new Call(method, arguments));
            return proxy;
        } finally {
            if (RUNS.contains(name)) {
                close();
            }
        }
    }

    private Object query() throws Throwable {
        if (query != null) {
            return query;
        }
        try {
            manager = managers.get();
            Object built = requireNonNull(creation.on(manager));
            for (Call setting : settings.values()) {
                setting.on(built);
            }
            query = built;
            return built;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void close() {
        if (manager != null) {
            manager.close();
        }
        manager = null;
        query = null;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Call(Method method, Object @Nullable [] arguments) {
        @Nullable
        Object on(Object target) throws Throwable {
            return Proxies.call(target, method, arguments);
        }
    }
}
