package dev.graft.internal.ejb.bean;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.model.MethodRules;
import jakarta.ejb.ConcurrentAccessTimeoutException;
import jakarta.ejb.EJBException;
import java.lang.reflect.Method;
import java.util.concurrent.TimeUnit;

/** How long a call waits for an instance that is in use. */
record AccessTimeoutRule(Method method, long nanos) {
    AccessTimeoutRule(MethodRules rules, SessionBeanServices services) {
        this(rules.method(), rules.accessNanos(services.accessNanos()));
    }

    AccessTimeoutRule {
        nanos = nanos < 0 ? Long.MAX_VALUE : nanos;
    }

    void acquire(java.util.concurrent.locks.Lock lock) {
        try { // A thread that has been interrupted still gets a lock that is free.
            if (!(Thread.currentThread().isInterrupted() && lock.tryLock())
                    && !lock.tryLock(nanos, TimeUnit.NANOSECONDS)) {
                throw timedOut();
            }
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** The specification asks for {@link ConcurrentAccessException} where no waiting is allowed, and this is one. */
    ConcurrentAccessTimeoutException timedOut() {
        return new ConcurrentAccessTimeoutException(
                Names.of(method) + " was not called, since its bean was in use for more than "
                        + TimeUnit.NANOSECONDS.toMillis(nanos) + " ms. Try again, or raise its @AccessTimeout.");
    }

    EJBException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new EJBException("The thread was interrupted while it waited to call " + Names.of(method) + ".", cause);
    }
}
