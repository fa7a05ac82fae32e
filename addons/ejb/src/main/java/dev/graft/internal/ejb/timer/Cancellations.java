package dev.graft.internal.ejb.timer;

import jakarta.ejb.EJBException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Decides between a cancellation and a timer's last expiry, of which only one may commit. The cancellation wins, unless the
 * expiry's commit has begun. Between nodes, the lock on the timer's row decides.
 */
final class Cancellations {
    /** Short, since the commit may be waiting for a row that the cancelling transaction has locked, which no database can see. */
    private static final Duration LONGEST_COMMIT = Duration.ofSeconds(3);

    private enum Phase {
        RUNNING,
        CANCELLED,
        COMMITTING
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition expiryEnded = lock.newCondition();

    /** How many open transactions have cancelled each timer. */
    private final Map<String, Integer> open = new HashMap<>();

    private final Map<String, Phase> expiries = new HashMap<>();

    /** Waits for an expiry that is committing. */
    void beginCancel(String id) {
        lock.lock();
        try {
            for (long left = LONGEST_COMMIT.toNanos();
                    expiries.get(id) == Phase.COMMITTING;
                    left = expiryEnded.awaitNanos(left)) {
                if (left <= 0) {
                    throw new EJBException(
                            "This timer cannot be cancelled, since its last time-out has been committing for "
                                    + LONGEST_COMMIT.toSeconds() + " seconds. Try again later.");
                }
            }
            open.merge(id, 1, Integer::sum);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new EJBException("The thread was interrupted before it could cancel the timer.", e);
        } finally {
            lock.unlock();
        }
    }

    void endCancel(String id, boolean committed) {
        lock.lock();
        try {
            open.computeIfPresent(id, (same, count) -> count == 1 ? null : count - 1);
            if (committed) {
                expiries.replace(id, Phase.CANCELLED);
            }
        } finally {
            lock.unlock();
        }
    }

    /** False while a transaction is cancelling the timer. */
    boolean beginExpiry(String id) {
        return enter(id, Phase.RUNNING);
    }

    /** False if the expiry has to roll back. */
    boolean beginCommit(String id) {
        return enter(id, Phase.COMMITTING);
    }

    private boolean enter(String id, Phase phase) {
        lock.lock();
        try {
            if (open.containsKey(id) || expiries.get(id) == Phase.CANCELLED) {
                return false;
            }
            expiries.put(id, phase);
            return true;
        } finally {
            lock.unlock();
        }
    }

    void endExpiry(String id) {
        lock.lock();
        try {
            expiries.remove(id);
            expiryEnded.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
