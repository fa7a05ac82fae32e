package dev.graft.internal.persistence.datasource;

import io.agroal.api.transaction.TransactionAware;
import io.agroal.api.transaction.TransactionIntegration;
import io.agroal.pool.ConnectionHandler;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.transaction.xa.XAResource;
import org.jspecify.annotations.Nullable;

/**
 * Rolls back what a connection has not committed when it comes back to its pool. Agroal would switch auto-commit on
 * again, which commits it. As an object, this is all the integration of a pool that takes part in no transaction.
 */
final class RollbackOnReturn implements TransactionIntegration {
    static void rollBack(TransactionAware returned) {
        Connection connection = ((ConnectionHandler) returned).rawConnection();
        try {
            rollBack(connection);
        } catch (SQLException failure) {
            returned.setFlushOnly();
            abandon(connection, failure);
        }
    }

    static void rollBack(Connection connection) throws SQLException {
        if (!connection.getAutoCommit()) {
            connection.rollback();
        }
    }

    /** Agroal resets even a connection that it is about to drop. */
    private static void abandon(Connection connection, SQLException failure) {
        try (connection) {
            connection.abort(Runnable::run);
        } catch (SQLException | RuntimeException e) {
            failure.addSuppressed(e);
        }
        Logger.getLogger("dev.graft").log(Level.FINE, "Dropped a connection that cannot roll back", failure);
    }

    @Override
    public boolean disassociate(TransactionAware connection) {
        rollBack(connection);
        return true;
    }

    @Override
    public @Nullable TransactionAware getTransactionAware() {
        return null;
    }

    @Override
    public void associate(TransactionAware connection, XAResource resource) {}

    @Override
    public void addResourceRecoveryFactory(ResourceRecoveryFactory factory) {}

    @Override
    public void removeResourceRecoveryFactory(ResourceRecoveryFactory factory) {}
}
