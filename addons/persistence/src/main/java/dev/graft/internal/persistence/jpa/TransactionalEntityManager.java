package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.weld.JavaTypes;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceProperty;
import jakarta.persistence.Query;
import jakarta.persistence.SynchronizationType;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A transaction-scoped entity manager: each call goes to the one that the thread's transaction has for the unit. It is
 * written into stored sessions, so the name and the serial form of this class are a promise.
 *
 * @param unit the name of the unit
 * @param synchronization whether it joins a transaction by itself
 * @param properties those of the injection point
 */
record TransactionalEntityManager(String unit, SynchronizationType synchronization, Map<String, String> properties)
        implements InvocationHandler, Serializable {
    private static final Set<String> NEED_TRANSACTION =
            Set.of("persist", "merge", "remove", "refresh", "flush", "lock", "getLockMode", "joinTransaction");

    /** What these return is of use only while its entity manager is open. */
    private static final Set<String> OUTLAST_THE_CALL =
            Set.of("unwrap", "getDelegate", "createStoredProcedureQuery", "createNamedStoredProcedureQuery");

    static EntityManager of(String unit, SynchronizationType synchronization, PersistenceProperty... given) {
        Map<String, String> properties = new HashMap<>();
        Arrays.stream(given).forEach(property -> properties.put(property.name(), property.value()));
        return of(unit, synchronization, properties);
    }

    static EntityManager of(String unit, SynchronizationType synchronization, Map<String, String> properties) {
        return ResourceReferences.running(Unit.resourceName(unit))
                .proxy(EntityManager.class, new TransactionalEntityManager(unit, synchronization, properties));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        try (ApplicationThread thread = ResourceReferences.threadFor(proxy)) {
            return answer(proxy, method, arguments);
        }
    }

    private @Nullable Object answer(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        return switch (method.getName()) {
            case "equals" -> proxy == requireNonNull(arguments)[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "The entity manager of the " + Unit.resourceName(unit);
            case "close" ->
                throw new IllegalStateException(
                        "Graft closes this entity manager when the transaction ends. Remove this call.");
            case "getTransaction" ->
                throw new IllegalStateException(
                        "This entity manager uses JTA. Use @Transactional or the UserTransaction.");
            case "isOpen" -> factory().isOpen();
            case "getEntityManagerFactory" -> factory();
            case "getCriteriaBuilder" -> factory().getCriteriaBuilder();
            case "getMetamodel" -> factory().getMetamodel();
            default -> {
                TransactionState transaction = Transactions.running().working();
                yield transaction == null
                        ? withoutTransaction(method, arguments)
                        : Proxies.call(in(transaction), method, arguments);
            }
        };
    }

    private EntityManagerFactory factory() {
        return Units.running(unit).factory();
    }

    private EntityManager open() {
        return factory().createEntityManager(synchronization, new HashMap<>(properties));
    }

    private EntityManager in(TransactionState transaction) {
        Shared shared = transaction.own(
                Unit.resourceName(unit),
                () -> new Shared(open(), synchronization),
                each -> each.manager().close());
        if (shared.synchronization() == SynchronizationType.UNSYNCHRONIZED
                && synchronization == SynchronizationType.SYNCHRONIZED) {
            throw new IllegalStateException("This transaction has an UNSYNCHRONIZED persistence context of the unit "
                    + unit + " already. Give both injection points the same type.");
        }
        return shared.manager();
    }

    private @Nullable Object withoutTransaction(Method method, Object @Nullable [] arguments) throws Throwable {
        String name = method.getName();
        RequestState request = RequestState.ofThread();
        // The queries and loaders of a provider's own interface, such as Hibernate's Session.
        boolean ofProvider = method.getDeclaringClass() != EntityManager.class
                && name.matches("create\\w*Query|getNamed\\w*Query|by[A-Z]\\w*");
        if (request == null && name.matches("unwrap|getDelegate")) {
            Class<?> wanted = arguments == null ? providersInterface() : (Class<?>) arguments[0];
            if (wanted.isInterface() && EntityManager.class.isAssignableFrom(wanted)) {
                // Nothing would close a real one.
                return ResourceReferences.running(Unit.resourceName(unit)).proxy(wanted, this);
            }
        }
        if ((ofProvider || OUTLAST_THE_CALL.contains(name)) && request != null) {
            EntityManager manager = open();
            request.onDestroy(manager::close);
            return Proxies.call(manager, method, arguments);
        }
        if (NEED_TRANSACTION.contains(name)
                || OUTLAST_THE_CALL.contains(name)
                || (ofProvider && name.startsWith("by"))) {
            throw new jakarta.persistence.TransactionRequiredException(
                    Transactions.running().getTransaction() == null
                            ? name + "() needs a transaction. Annotate the calling method with @Transactional."
                            : name + "() was called in a transaction that has ended or timed out.");
        }
        if (ofProvider || Query.class.isAssignableFrom(method.getReturnType())) {
            return DetachedQuery.of(this::open, method, arguments);
        }
        try (EntityManager manager = open()) {
            return Proxies.call(manager, method, arguments);
        }
    }

    /** The nearest one to {@code EntityManager}, which is the one meant for applications. */
    private Class<?> providersInterface() {
        try (EntityManager manager = open()) {
            return JavaTypes.interfacesOf(manager.getDelegate().getClass()).stream()
                    .filter(type -> Arrays.asList(type.getInterfaces()).contains(EntityManager.class))
                    .findFirst()
                    .orElse(EntityManager.class);
        }
    }

    record Shared(EntityManager manager, SynchronizationType synchronization) {}
}
