package dev.graft.internal.persistence.jpa;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.provider.Vendor;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.text.Text;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TransactionRequiredException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The injected entity manager of a resource-local unit. A JTA transaction cannot store its changes, so it must not
 * commit as if it had. This also keeps Weld from taking the result of {@code unwrap} for the bean, and returning the
 * client proxy in its place. It can be written into stored sessions, so its name and its serial form are a promise.
 *
 * @param unit the name of the unit
 * @param manager the provider's
 */
record LocalEntityManager(String unit, EntityManager manager) implements InvocationHandler, Serializable {
    private static final Set<String> WRITES = Set.of("persist", "merge", "remove");

    /** One without a client proxy can be cast to Hibernate's {@code Session}. */
    static EntityManager of(String unit, EntityManager manager, boolean behindClientProxy) {
        LocalEntityManager handler = new LocalEntityManager(unit, manager);
        Class<?> session =
                Classes.find("org.hibernate.Session", manager.getClass().getClassLoader());
        return !behindClientProxy && session != null && session.isInstance(manager)
                ? (EntityManager) Proxies.ofProvider(handler, session)
                : Proxies.of(EntityManager.class, handler);
    }

    static TransactionRequiredException outsideJta(String unit) {
        return new TransactionRequiredException("The persistence unit " + Text.quoted(unit) + " is RESOURCE_LOCAL, so a"
                + " JTA transaction cannot store its changes. Remove its transaction-type to make it JTA, or enclose"
                + " the changes in getTransaction().begin() and commit().");
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        TransactionState transaction = method.getDeclaringClass() == Object.class
                ? null
                : Transactions.running().working();
        if (transaction != null && manager.isOpen()) {
            Watch watch = transaction.own(this, () -> new Watch(transaction), each -> {});
            watch.written |= WRITES.contains(method.getName())
                    && !manager.getTransaction().isActive();
        }
        return Proxies.forward(proxy, manager, method, arguments);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    @Override
    public String toString() {
        return "the entity manager of the " + Unit.resourceName(unit);
    }

    /** Whether it has changes that no flush has written. JPA cannot tell, so this is null for an unknown provider. */
    private @Nullable Boolean isDirty() {
        for (List<String> question : List.of(
                List.of("org.hibernate.Session", "isDirty"),
                List.of("org.eclipse.persistence.sessions.UnitOfWork", "hasChanges"))) {
            Class<?> type = Classes.find(question.get(0), manager.getClass().getClassLoader());
            if (type != null && Vendor.of(type) == Vendor.of(manager.getClass())) {
                try {
                    return (Boolean) type.getMethod(question.get(1)).invoke(manager.unwrap(type));
                } catch (ReflectiveOperationException cannotBeFlushed) {
                    return null;
                }
            }
        }
        return null;
    }

    /** The use of the manager in one JTA transaction. The application may yet store its changes by itself. */
    private final class Watch {
        /** Changes from before the transaction are none of its business. */
        private final boolean cleanAtFirst = !manager.getTransaction().isActive() && Boolean.FALSE.equals(isDirty());

        private boolean written;

        Watch(TransactionState transaction) {
            transaction.runBeforeCompletion(() -> {
                if (!hasStrandedChanges()) {
                    return;
                }
                if (written) {
                    throw outsideJta(unit);
                }
                // It may have only read: an entity with a converted value that lacks equals() always seems changed.
                Logger.getLogger("dev.graft")
                        .warning("An entity seems to have been changed and not stored. "
                                + outsideJta(unit).getMessage());
            });
            // A later transaction of the manager's own would store what its caller was told has failed.
            transaction.runAfterCompletion(committed -> {
                if (!committed && written && hasStrandedChanges()) {
                    manager.clear();
                }
            });
        }

        private boolean hasStrandedChanges() {
            if (!manager.isOpen() || manager.getTransaction().isActive() || !(written || cleanAtFirst)) {
                return false;
            }
            Boolean dirty = isDirty();
            return dirty == null ? written : dirty;
        }
    }
}
