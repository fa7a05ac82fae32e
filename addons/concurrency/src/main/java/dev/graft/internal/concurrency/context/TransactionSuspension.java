package dev.graft.internal.concurrency.context;

import dev.graft.internal.persistence.PersistenceServices;
import jakarta.enterprise.concurrent.spi.ThreadContextRestorer;
import jakarta.enterprise.concurrent.spi.ThreadContextSnapshot;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jspecify.annotations.Nullable;

/** Takes a thread's transaction from it for the time of a task. It is the one class that needs graft-persistence. */
public record TransactionSuspension(TransactionManager transactions) implements ThreadContextSnapshot {
    /** Null if the application has no transaction manager. */
    public static @Nullable ThreadContextSnapshot in(ServiceRegistry services) {
        PersistenceServices persistence = services.get(PersistenceServices.class);
        return persistence == null ? null : new TransactionSuspension(persistence.transactions());
    }

    @Override
    public ThreadContextRestorer begin() {
        try {
            Transaction suspended = transactions.suspend();
            return () -> resume(suspended);
        } catch (SystemException e) {
            throw new IllegalStateException("Cannot suspend the thread's transaction", e);
        }
    }

    private void resume(@Nullable Transaction suspended) {
        try {
            if (suspended != null) {
                transactions.resume(suspended);
            }
        } catch (SystemException | InvalidTransactionException e) {
            throw new IllegalStateException("Cannot give the thread its transaction back", e);
        }
    }
}
