package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.text.Text;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.SynchronizationType;
import jakarta.transaction.Status;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * An extended persistence context, which lasts as long as the stateful beans that share it. It is written into stored
 * sessions, so the name and the serial form of this class are a promise.
 */
public final class ExtendedContext implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1L;

    private final String unit;
    private final SynchronizationType synchronization;
    private final HashMap<String, String> properties = new HashMap<>();
    private int users;
    private transient @Nullable EntityManager manager;
    private transient boolean hasWarned;
    private transient ReentrantLock lock = new ReentrantLock();

    ExtendedContext(String unit, PersistenceContext declared) {
        this.unit = unit;
        this.synchronization = declared.synchronization();
        Arrays.stream(declared.properties()).forEach(property -> properties.put(property.name(), property.value()));
    }

    public String unit() {
        return unit;
    }

    public boolean hasSynchronizationOf(ExtendedContext other) {
        return synchronization == other.synchronization;
    }

    /** What a bean is given. */
    public EntityManager reference() {
        return Proxies.of(EntityManager.class, this);
    }

    public void retain() {
        lock.lock();
        try {
            users++;
        } finally {
            lock.unlock();
        }
    }

    /** The last bean to let go closes it. */
    public void release() {
        lock.lock();
        try {
            if (--users == 0 && manager != null && manager.isOpen()) {
                manager.close();
            }
        } finally {
            lock.unlock();
        }
    }

    /**
     * Makes this the context that all beans in a transaction have for the unit.
     *
     * @throws IllegalStateException if the transaction has another
     */
    public void join(TransactionState transaction) {
        EntityManager own = manager();
        TransactionalEntityManager.Shared shared = transaction.own(
                Unit.resourceName(unit), () -> new TransactionalEntityManager.Shared(own, synchronization), kept -> {});
        if (shared.manager() != own) {
            throw new IllegalStateException(
                    "This transaction has another persistence context of the unit " + unit
                            + " already, so an extended one cannot join it. Call the stateful bean first, or make its method REQUIRES_NEW.");
        }
        if (synchronization == SynchronizationType.SYNCHRONIZED
                && Transactions.running().getStatus() == Status.STATUS_ACTIVE) {
            own.joinTransaction();
        }
    }

    private EntityManager manager() {
        lock.lock();
        try {
            if (manager == null) {
                manager = Units.running(unit).factory().createEntityManager(synchronization, new HashMap<>(properties));
            }
            return manager;
        } finally {
            lock.unlock();
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        return switch (method.getName()) {
            case "equals" -> proxy == requireNonNull(arguments)[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "An extended entity manager of the " + Unit.resourceName(unit);
            case "close" ->
                throw new IllegalStateException(
                        "Graft closes this entity manager when its bean is removed. Remove this call.");
            case "getTransaction" ->
                throw new IllegalStateException("This entity manager uses JTA. Use the bean's transactions.");
            default -> Proxies.call(manager(), method, arguments);
        };
    }

    /** Hibernate's entity manager can be stored with its entities. EclipseLink's cannot. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        lock.lock();
        try {
            out.defaultWriteObject();
            boolean open = manager != null && manager.isOpen();
            if (open && !(manager instanceof Serializable) && !hasWarned) {
                hasWarned = true;
                Logger.getLogger("dev.graft")
                        .warning("The provider of the " + Text.plain(Unit.resourceName(unit))
                                + " cannot store an extended persistence context. Once its bean has been read from a stored session,"
                                + " its entities are detached. Merge them in a @PostActivate method.");
            }
            out.writeObject(open && manager instanceof Serializable ? manager : null);
        } finally {
            lock.unlock();
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        lock = new ReentrantLock();
        in.defaultReadObject();
        manager = (EntityManager) in.readObject();
    }
}
