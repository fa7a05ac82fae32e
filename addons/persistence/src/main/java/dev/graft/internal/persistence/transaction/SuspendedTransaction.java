package dev.graft.internal.persistence.transaction;

import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread's transaction, put aside while the thread does other work. Close it on that thread. */
public final class SuspendedTransaction implements AutoCloseable {
    private final Transactions transactions;
    private final @Nullable Transaction suspended;
    private final Supplier<String> work;

    private SuspendedTransaction(Transactions transactions, @Nullable Transaction suspended, Supplier<String> work) {
        this.transactions = transactions;
        this.suspended = suspended;
        this.work = work;
    }

    /** The thread need not have one. {@code work} names the other work, for the log. */
    public static SuspendedTransaction of(Transactions transactions, Supplier<String> work) {
        try {
            return new SuspendedTransaction(transactions, transactions.suspend(), work);
        } catch (SystemException e) {
            throw new IllegalStateException("Cannot suspend the thread's transaction", e);
        }
    }

    /** Gives the thread its transaction back. One that the work has left open is in the way, and is rolled back. */
    @Override
    public void close() {
        if (suspended == null) {
            return;
        }
        if (transactions.getTransaction() != null) {
            OpenTransactions.rollBack(transactions, work.get());
        }
        try {
            transactions.resume(suspended);
        } catch (SystemException | InvalidTransactionException e) {
            throw new IllegalStateException("Cannot give the thread its transaction back", e);
        }
    }
}
