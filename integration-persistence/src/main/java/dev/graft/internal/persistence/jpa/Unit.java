package dev.graft.internal.persistence.jpa;

import dev.graft.internal.context.ApplicationThread;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.names.Resources;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.Converter;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One persistence unit. It starts with the application, or earlier if an extension makes a bean use it. */
public final class Unit {
    private final UnitInfo info;
    private final PersistenceProvider provider;
    private final Transactions transactions;
    private final Supplier<BeanManager> beans;
    private final EntityManagerFactory reference;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable EntityManagerFactory factory;

    Unit(UnitInfo info, PersistenceProvider provider, Transactions transactions, Supplier<BeanManager> beans) {
        this.info = info;
        this.provider = provider;
        this.transactions = transactions;
        this.beans = beans;
        this.reference = Resources.add(resourceName(name()), EntityManagerFactory.class, this::factory);
    }

    /** References in stored sessions go by this name. */
    static String resourceName(String unit) {
        return "persistence unit " + unit;
    }

    String name() {
        return info.getPersistenceUnitName();
    }

    UnitInfo info() {
        return info;
    }

    boolean isJta() {
        return info.unit().jta();
    }

    /** Its factory, as a reference that can be stored in a session. */
    EntityManagerFactory reference() {
        return reference;
    }

    EntityManagerFactory factory() {
        EntityManagerFactory known = factory;
        return known != null ? known : start();
    }

    private EntityManagerFactory start() {
        if (lock.isHeldByCurrentThread()) {
            throw new IllegalStateException(
                    this
                            + " is used while it starts. An entity listener or a converter must not call it from its constructor or its @PostConstruct.");
        }
        lock.lock();
        try (ApplicationThread thread = ApplicationThread.of(info.loader())) {
            EntityManagerFactory known = factory;
            if (known == null) {
                checkInjectionPoints();
                known = create();
                factory = known;
                checkThatItJoins(known);
            }
            return known;
        } finally {
            lock.unlock();
        }
    }

    /** Hibernate would go on without a word, and with a listener whose fields are null. */
    private void checkInjectionPoints() {
        Set<Class<?>> injected = new LinkedHashSet<>();
        for (String name : info.getManagedClassNames()) {
            Class<?> type = Classes.find(name, info.loader());
            EntityListeners listeners = type == null ? null : type.getAnnotation(EntityListeners.class);
            if (listeners != null) {
                Collections.addAll(injected, listeners.value());
            }
            if (type != null && type.isAnnotationPresent(Converter.class)) {
                injected.add(type);
            }
        }
        Problems.collect(injected, type -> {
            try {
                beans.get()
                        .getInjectionTargetFactory(beans.get().createAnnotatedType(type))
                        .createInjectionTarget(null);
            } catch (IllegalArgumentException e) {
                throw new Problems(
                        type.getName(),
                        "This entity listener or converter cannot be injected: "
                                + Causes.rootOf(e).getMessage(),
                        "Give each of its injection points exactly one bean.");
            }
        });
    }

    private EntityManagerFactory create() {
        try {
            return provider.createContainerEntityManagerFactory(
                    info, new HashMap<>(Map.of("jakarta.persistence.bean.manager", beans.get())));
        } catch (RuntimeException | LinkageError e) {
            Problems problems = new Problems(
                    toString(),
                    "Its provider cannot start it: "
                            + Text.plain(Causes.rootOf(e).toString()),
                    "Correct the unit or its entities. The stack trace follows this report.");
            problems.initCause(e);
            throw problems;
        }
    }

    /** A provider that has not found Narayana would never flush, and lose every change in silence. */
    private void checkThatItJoins(EntityManagerFactory made) {
        TransactionManager narayana = transactions.narayana();
        if (!isJta() || transactions.getTransaction() != null) {
            return;
        }
        try {
            narayana.begin();
            try (EntityManager probe = made.createEntityManager(SynchronizationType.SYNCHRONIZED)) {
                if (probe.isJoinedToTransaction()) {
                    return;
                }
            } catch (RuntimeException e) {
                Logger.getLogger("dev.graft").log(Level.FINE, "An entity manager cannot join", e);
            } finally {
                narayana.rollback();
            }
        } catch (NotSupportedException | SystemException e) {
            throw new IllegalStateException(e);
        }
        throw new Problems(
                toString(),
                "Its provider does not join Graft's transactions, so changes would be lost.",
                "Remove the property that names another transaction platform, or point the provider to "
                        + Resources.TRANSACTION_MANAGER + ".");
    }

    void close() {
        EntityManagerFactory known = factory;
        if (known != null && known.isOpen()) {
            known.close();
        }
    }

    @Override
    public String toString() {
        return info.unit().where();
    }
}
