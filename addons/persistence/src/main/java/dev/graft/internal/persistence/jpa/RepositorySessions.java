package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.web.request.RequestState;
import jakarta.persistence.EntityTransaction;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The stateless sessions of one unit's repositories: one for each JTA transaction, and otherwise one for each thread of
 * a request. That one has to outlast a call, since a repository may hand out its session to begin a transaction on it.
 */
final class RepositorySessions {
    private final Unit unit;
    private final Class<?> type;
    /** Not a thread-local, which would keep the application in memory. A session at rest holds no connection. */
    private final Map<Thread, OfThread> byThread = Collections.synchronizedMap(new WeakHashMap<>());

    RepositorySessions(Unit unit, Class<?> type) {
        this.unit = unit;
        this.type = type;
        unit.setRepositorySessions(this);
    }

    private @Nullable Object invoke(Method method, Object @Nullable [] arguments) throws Throwable {
        TransactionState transaction = Transactions.running().working();
        Object session =
                transaction != null && unit.isJta() ? transaction.own(this, this::open, this::close) : ofThread();
        if (unit.isJta()
                || !method.getName().matches("(insert|update|upsert|delete).*")
                || localTransaction(session).isActive()) {
            return Proxies.call(session, method, arguments);
        }
        if (transaction != null) {
            throw LocalEntityManager.outsideJta(unit.name());
        }
        // A pool with auto-commit off would drop the write.
        EntityTransaction own = localTransaction(session);
        own.begin();
        try {
            Object result = Proxies.call(session, method, arguments);
            own.commit();
            return result;
        } finally {
            if (own.isActive()) {
                own.rollback();
            }
        }
    }

    private Object ofThread() {
        Thread thread = Thread.currentThread();
        RequestState request = RequestState.ofThread();
        OfThread known = byThread.get(thread);
        if (known != null && known.request() == request) {
            return known.session();
        }
        OfThread made = new OfThread(request, open());
        byThread.put(thread, made);
        if (request != null) {
            request.onDestroy(() -> {
                byThread.remove(thread, made);
                close(made.session());
            });
        }
        return made.session();
    }

    private Object open() {
        try {
            Class<?> factory = Class.forName("org.hibernate.SessionFactory", false, type.getClassLoader());
            Object session = factory.getMethod("openStatelessSession")
                    .invoke(unit.factory().unwrap(factory));
            // Hibernate 6 would hold writes back in a batch, unseen by the next query and unwritten outside a
            // transaction.
            type.getMethod("setJdbcBatchSize", Integer.class).invoke(session, 0);
            return session;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot open a session of " + unit, e);
        }
    }

    private void close(Object session) {
        try {
            if (!unit.isJta()) {
                UnitBeans.rollBackIfOpen(localTransaction(session), unit);
            }
        } finally {
            call(session, "close");
        }
    }

    private EntityTransaction localTransaction(Object session) {
        return (EntityTransaction) requireNonNull(call(session, "getTransaction"));
    }

    private @Nullable Object call(Object session, String method) {
        try {
            return type.getMethod(method).invoke(session);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A session of " + unit + " has failed in " + method + "()", e);
        }
    }

    @Override
    public String toString() {
        return "the repositories of " + unit;
    }

    private record OfThread(@Nullable RequestState request, Object session) {}

    /**
     * What a repository has in place of a session. It can be written into stored sessions, so the name and the serial
     * form of this class are a promise.
     *
     * @param unit the name of the unit
     */
    record Reference(String unit) implements InvocationHandler, Serializable {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            if (method.getDeclaringClass() == Object.class) {
                return Proxies.forward(proxy, this, method, arguments);
            }
            // A repository closes its session when it is destroyed.
            if (method.getName().equals("close")) {
                return null;
            }
            return Units.running(unit).repositorySessions().invoke(method, arguments);
        }
    }
}
