package dev.graft.internal.ejb.bean;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.MethodRules;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import jakarta.ejb.EJBException;
import jakarta.ejb.IllegalLoopbackException;
import jakarta.ejb.LockType;
import jakarta.ejb.NoSuchEJBException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A singleton. Its locks are held until the transaction of a call has ended, so that the next call sees its result. */
final class SingletonComponent extends SharedComponent {
    private final ReentrantReadWriteLock access = new ReentrantReadWriteLock();
    private final ReentrantLock starting = new ReentrantLock();
    private final RunningSessionBeans others;

    private volatile @Nullable BeanInstance ready;
    private volatile @Nullable RuntimeException failure;
    private volatile boolean destroyed;

    /** For the thread that is making it. */
    private @Nullable BeanInstance unfinished;

    SingletonComponent(
            BeanDefinition<?> definition,
            SessionBeanServices services,
            Supplier<SessionBeanFactory<?>> blueprint,
            RunningSessionBeans others) {
        super(definition, services, blueprint);
        this.others = others;
    }

    @Override
    Step withInstance(MethodRules rules, Step next) {
        if (definition().managesConcurrency()) {
            return call -> next.run(call.on(instance()));
        }
        boolean writes = rules.lock() == LockType.WRITE;
        java.util.concurrent.locks.Lock lock = writes ? access.writeLock() : access.readLock();
        AccessTimeoutRule waiting = new AccessTimeoutRule(rules, services());
        return call -> {
            call.on(instance());
            if (writes && !access.isWriteLockedByCurrentThread() && access.getReadHoldCount() > 0) {
                throw new IllegalLoopbackException(
                        Names.of(rules.method())
                                + " needs the write lock, and was called from a method that holds the read lock. Give that method @Lock(WRITE).");
            }
            waiting.acquire(lock);
            try {
                return next.run(call);
            } finally {
                lock.unlock();
            }
        };
    }

    /** Makes it at the first call, while other threads wait. */
    BeanInstance instance() {
        BeanInstance known = ready;
        if (known != null) {
            return known;
        }
        starting.lock();
        try {
            known = ready;
            if (known != null) {
                return known;
            }
            if (unfinished != null && unfinished.target() != null) {
                // Its own @PostConstruct has called it, through an event or another bean.
                return unfinished;
            }
            if (failure == null && !destroyed && starting.getHoldCount() == 1) {
                return start();
            }
            throw missing();
        } finally {
            starting.unlock();
        }
    }

    private BeanInstance start() {
        try {
            definition().dependsOn().forEach(name -> others.singleton(name).instance());
            BeanInstance made = operations().blueprint().newInstance();
            unfinished = made;
            operations().create(newReference(), made);
            ready = made;
            others.started(this);
            return made;
        } catch (RuntimeException e) {
            failure = e;
            throw missing();
        } finally {
            unfinished = null;
        }
    }

    private EJBException missing() {
        RuntimeException cause = failure;
        if (cause != null) {
            return new NoSuchEJBException(definition() + " could not start: " + Causes.rootOf(cause), cause);
        }
        return destroyed
                ? new NoSuchEJBException(
                        definition()
                                + " has been destroyed, since the application stops. A singleton that calls it from @PreDestroy needs @DependsOn.")
                : new IllegalLoopbackException(definition()
                        + " was called while it was being made. Call it from @PostConstruct at the earliest.");
    }

    @Override
    void begin() {
        super.begin();
        destroyed = false;
        failure = null;
    }

    @Override
    void destroyInstances() {
        BeanInstance known = ready;
        if (known != null && !destroyed) {
            destroyed = true;
            operations().destroy(newReference(), known);
            ready = null;
        }
    }

    @Override
    public String instancesInWords() {
        return ready != null ? "started" : failure != null ? "failed to start" : "not started";
    }
}
