package dev.graft.internal.persistence.datasource;

import dev.graft.internal.persistence.transaction.Transactions;
import io.agroal.api.transaction.TransactionAware;
import io.agroal.narayana.NarayanaTransactionIntegration;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.transaction.xa.XAResource;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/** Puts the connections of one pool into the thread's transaction, and takes them back without committing anything. */
final class Enlistment extends NarayanaTransactionIntegration {
    /** The key under which a transaction has the one data source that cannot prepare. */
    private static final Object ONE_PHASE = new Object();

    private final Transactions transactions;
    private final TransactionSynchronizationRegistry registry;
    private final String description;
    private final Connections connections;
    /** Their work is the transaction manager's to end, which after a failed commit it does much later. */
    private final Set<TransactionAware> branches = ConcurrentHashMap.newKeySet();

    Enlistment(
            Transactions transactions,
            XAResourceRecoveryRegistry recovery,
            String nameInLog,
            String description,
            Connections connections) {
        super(transactions.narayana(), transactions.registry(), nameInLog, false, recovery);
        this.transactions = transactions;
        this.registry = transactions.registry();
        this.description = description;
        this.connections = connections;
    }

    /** Agroal asks this first, so a refusal takes no connection from the pool. */
    @Override
    public @Nullable TransactionAware getTransactionAware() throws SQLException {
        if (!connections.isXa()
                && transactions.isWorking()
                && registry.getResource(ONE_PHASE) instanceof Enlistment other
                && other != this) {
            registry.setRollbackOnly();
            throw new SQLException("This transaction has used " + other.description + ", and cannot use " + description
                    + " too, since neither is an XA data source. It will be rolled back. Name an XADataSource for one"
                    + " of them, or use two transactions.");
        }
        return super.getTransactionAware();
    }

    @Override
    public void associate(TransactionAware connection, @Nullable XAResource resource) throws SQLException {
        boolean first = super.getTransactionAware() == null;
        try {
            super.associate(connection, resource);
        } catch (SQLException refused) {
            if (first && isOfThisTransaction(connection)) {
                // Agroal would hand it to a retry as if it were enlisted, and to other threads at the same time.
                connection.setFlushOnly();
                super.disassociate(connection);
            }
            throw refused;
        }
        if (first && transactions.isWorking()) {
            if (resource == null) {
                registry.putResource(ONE_PHASE, this);
            } else {
                branches.add(connection);
            }
        }
    }

    @Override
    public boolean disassociate(TransactionAware connection) throws SQLException {
        if (!branches.remove(connection) && !connections.isBorrowed()) {
            RollbackOnReturn.rollBack(connection);
        }
        // Agroal would forget the transaction's connection when one from before the transaction is closed.
        return !isOfThisTransaction(connection) || super.disassociate(connection);
    }

    private boolean isOfThisTransaction(TransactionAware connection) throws SQLException {
        return transactions.isWorking() && super.getTransactionAware() == connection;
    }
}
