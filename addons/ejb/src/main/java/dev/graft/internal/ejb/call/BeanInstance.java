package dev.graft.internal.ejb.call;

import dev.graft.internal.persistence.jpa.ExtendedContext;
import dev.graft.internal.persistence.transaction.SuspendedTransaction;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Callbacks;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An instance of a session bean, with all that lives as long as it does. Its bean's locking guards it. */
public final class BeanInstance {
    private final CreationalContext<?> creation;
    private final Object[] interceptors;
    private final Map<String, ExtendedContext> persistence = new HashMap<>();
    private @Nullable Object target;

    /** The transaction that a stateful bean has begun and not ended, between its calls. */
    @Nullable
    Transaction held;

    public BeanInstance(CreationalContext<?> creation, int interceptors) {
        this.creation = creation;
        this.interceptors = new Object[interceptors];
    }

    public CreationalContext<?> creation() {
        return creation;
    }

    /** By the numbers that the bean's chains give them. */
    public Object[] interceptors() {
        return interceptors;
    }

    /** Its extended persistence contexts, by unit. */
    public Map<String, ExtendedContext> persistence() {
        return persistence;
    }

    /** Null until it has been constructed. */
    public @Nullable Object target() {
        return target;
    }

    public void setTarget(Object constructed) {
        target = constructed;
    }

    /** False once that has timed out. */
    public boolean holdsTransaction() {
        try {
            return held != null && held.getStatus() != Status.STATUS_ROLLEDBACK;
        } catch (SystemException e) {
            return true;
        }
    }

    /** Has its extended contexts take part in the thread's transaction, if there is one. */
    public void join(Transactions transactions) {
        TransactionState transaction = persistence.isEmpty() ? null : transactions.working();
        if (transaction != null) {
            persistence.values().forEach(context -> context.join(transaction));
        }
    }

    private void rollBack(Transaction open, Transactions transactions) {
        try (SuspendedTransaction own = SuspendedTransaction.of(transactions, () -> "a removed bean")) {
            transactions.resume(open);
            transactions.rollback();
        } catch (SystemException | InvalidTransactionException | IllegalStateException e) {
            Logger.getLogger("dev.graft").log(Level.WARNING, "Cannot roll back what a removed bean has left open", e);
        }
    }

    /** Lets go of what it has, without calling the bean. */
    public void release() {
        Transaction open = held;
        held = null;
        if (open != null) {
            rollBack(open, Transactions.running());
        }
        persistence
                .values()
                .forEach(context -> Callbacks.runAndLog("Closing an extended persistence context", context::release));
        Callbacks.runAndLog("Destroying the dependents of a session bean", creation::release);
    }
}
