package dev.graft.internal.persistence.transaction;

import dev.graft.internal.state.ThreadGuard;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps a transaction that the application has forgotten, and its time-out, from reaching the thread's next work. */
public record OpenTransactions(Transactions transactions) implements ThreadGuard {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    @Override
    public Runnable beforeWork() {
        Transaction found = transactions.getTransaction();
        int timeout = transactions.timeout();
        return () -> {
            if (found == null) {
                rollBack(transactions, "a request or a task");
            }
            if (transactions.timeout() != timeout) {
                setTimeout(timeout);
            }
        };
    }

    @Override
    public void beforeRequest() {
        rollBack(transactions, "a listener or an init() on this thread");
    }

    /** Rolls back the thread's transaction, if it has one. */
    static void rollBack(Transactions transactions, String work) {
        if (transactions.getTransaction() == null) {
            return;
        }
        LOG.severe(
                "A transaction was still open at the end of " + work
                        + ", so it is rolled back. Each begin() needs a commit() or a rollback() on the same thread, best in a finally block.");
        try {
            try {
                transactions.rollback();
            } finally {
                transactions.suspend();
            }
        } catch (SystemException | RuntimeException e) {
            LOG.log(Level.WARNING, "That rollback has failed", e);
        }
    }

    private void setTimeout(int seconds) {
        try {
            transactions.setTransactionTimeout(seconds);
        } catch (SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void cleanup() {}
}
