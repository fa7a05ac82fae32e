package dev.graft.internal.concurrency.context;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.persistence.PersistenceServices;
import dev.graft.internal.persistence.transaction.SuspendedTransaction;
import dev.graft.internal.persistence.transaction.Transactions;
import jakarta.enterprise.concurrent.spi.ThreadContextRestorer;
import jakarta.enterprise.concurrent.spi.ThreadContextSnapshot;
import org.jspecify.annotations.Nullable;

/** Takes a thread's transaction from it for the time of a task. It is the one class that needs graft-persistence. */
public record TransactionSuspension(Transactions transactions) implements ThreadContextSnapshot {
    /** Null if the application has no transaction manager. */
    public static @Nullable ThreadContextSnapshot in(ApplicationServices services) {
        PersistenceServices persistence = services.find(PersistenceServices.class);
        return persistence == null ? null : new TransactionSuspension(persistence.transactions());
    }

    @Override
    public ThreadContextRestorer begin() {
        return SuspendedTransaction.of(transactions, () -> "a task")::close;
    }
}
