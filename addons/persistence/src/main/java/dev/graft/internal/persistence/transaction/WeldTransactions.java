package dev.graft.internal.persistence.transaction;

import jakarta.transaction.Synchronization;
import jakarta.transaction.UserTransaction;
import org.jboss.weld.transaction.spi.TransactionServices;

/** Tells Weld that the application has transactions. Without this it logs that it has none. */
public record WeldTransactions(Transactions transactions) implements TransactionServices {
    @Override
    public void registerSynchronization(Synchronization synchronization) {
        transactions.registry().registerInterposedSynchronization(synchronization);
    }

    @Override
    public boolean isTransactionActive() {
        return transactions.isWorking();
    }

    @Override
    public UserTransaction getUserTransaction() {
        return transactions.userTransaction();
    }

    @Override
    public void cleanup() {}
}
