package dev.graft.internal.ejb.bean;

import dev.graft.internal.diagnostics.Names;
import jakarta.ejb.EJBException;
import jakarta.ejb.IllegalLoopbackException;
import jakarta.transaction.Transaction;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into a stateful instance, and one transaction. The inner lock guards only these fields, and is
 * never held while the application's code runs.
 */
final class InstanceLock {
    private final ReentrantLock fields = new ReentrantLock();
    private final Condition changed = fields.newCondition();
    private @Nullable Thread inside;
    private int depth;
    private boolean reentrant;
    private @Nullable Transaction transaction;
    private @Nullable Thread threadOfTransaction;

    /** Waits until a business method can run in a transaction, or in none. */
    void enterForCall(AccessTimeoutRule waiting, @Nullable Transaction wanted) {
        fields.lock();
        try {
            Thread self = Thread.currentThread();
            if (inside == self && !reentrant) {
                throw new IllegalLoopbackException(
                        Names.of(waiting.method())
                                + " was called from within its own stateful instance. Call the method on this, and not through a reference.");
            }
            BooleanSupplier inAnother = () -> transaction != null && !transaction.equals(wanted);
            if (inAnother.getAsBoolean() && threadOfTransaction == self) {
                throw new EJBException(
                        Names.of(waiting.method())
                                + " would run outside the transaction that its stateful instance takes part in. Call it after that has ended.");
            }
            try {
                if (!await(() -> (inside == null || inside == self) && !inAnother.getAsBoolean(), waiting.nanos())) {
                    throw waiting.timedOut();
                }
            } catch (InterruptedException e) {
                throw waiting.interrupted(e);
            }
            take();
            reentrant = false;
        } finally {
            fields.unlock();
        }
    }

    /** The business method has returned, so an observer of its transaction's end may call another. */
    void allowReentry() {
        fields.lock();
        try {
            reentrant = true;
        } finally {
            fields.unlock();
        }
    }

    /** For the container's own work, which may come from within a call. False if the time has run out. */
    boolean enter(long nanos) {
        fields.lock();
        try {
            try {
                if (inside != Thread.currentThread() && !await(() -> inside == null, nanos)) {
                    return false;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
            take();
            return true;
        } finally {
            fields.unlock();
        }
    }

    private boolean await(BooleanSupplier condition, long nanos) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long left = nanos - (System.nanoTime() - start);
            if (left <= 0) {
                return false;
            }
            long unused = changed.awaitNanos(left);
        }
        return true;
    }

    private void take() {
        inside = Thread.currentThread();
        depth++;
    }

    void leave() {
        fields.lock();
        try {
            if (--depth == 0) {
                inside = null;
                reentrant = false;
                changed.signalAll();
            }
        } finally {
            fields.unlock();
        }
    }

    /** Whether the thread that is inside has interrupted no call, and no transaction. */
    boolean isBetweenUses() {
        fields.lock();
        try {
            return depth == 1 && transaction == null;
        } finally {
            fields.unlock();
        }
    }

    /** False if the instance takes part in it already. */
    boolean join(Transaction joined) {
        fields.lock();
        try {
            boolean first = transaction == null;
            transaction = joined;
            threadOfTransaction = Thread.currentThread();
            return first;
        } finally {
            fields.unlock();
        }
    }

    void leaveTransaction() {
        fields.lock();
        try {
            transaction = null;
            threadOfTransaction = null;
            changed.signalAll();
        } finally {
            fields.unlock();
        }
    }
}
