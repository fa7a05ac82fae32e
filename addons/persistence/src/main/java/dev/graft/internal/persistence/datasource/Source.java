package dev.graft.internal.persistence.datasource;

import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalDataSourceListener;
import io.agroal.api.cache.ConnectionCache;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.AgroalDataSourceConfiguration.DataSourceImplementation;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalConnectionPoolConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.transaction.TransactionIntegration;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.time.Duration;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One database as the application uses it: with connections that join the thread's transaction, or that do not. */
public final class Source {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Duration TRUSTED_IDLE_TIME = Duration.ofMillis(500);
    private static final int VALIDATION_SECONDS = 5;

    private final String description;
    private final Connections connections;
    private final PoolSize size;
    private final int isolation;
    private final @Nullable TransactionIntegration transactions;
    private final AgroalDataSource main;
    private @Nullable AgroalDataSource apart;
    private @Nullable DataSource ofServer;
    private DataSource forApplication;
    private volatile boolean hasAnswered;

    /** {@code isolation} is -1 for the driver's. Without {@code transactions} it takes part in none. */
    Source(
            String description,
            Connections connections,
            PoolSize size,
            int isolation,
            @Nullable TransactionIntegration transactions) {
        this.description = description;
        this.connections = connections;
        this.size = size;
        this.isolation = isolation;
        this.transactions = transactions;
        this.main = pool(transactions);
        this.forApplication = main;
    }

    /** Leaves to the server's own object all that happens outside a transaction. Call it before any use. */
    void standFor(DataSource server, Transactions jta) {
        ofServer = server;
        forApplication = Proxies.of(DataSource.class, new ServerDataSource(server, main, jta));
    }

    public boolean isTransactional() {
        return transactions != null;
    }

    public boolean isXa() {
        return connections.isXa();
    }

    /** Whether the server has the pool, and so decides what its connections are like. */
    public boolean isPooledByServer() {
        return connections.isBorrowed();
    }

    /** How many connections its pool can give at once. */
    public int maxConnections() {
        return ofServer != null && isPooledByServer() ? PoolSize.maxOf(ofServer) : size.max();
    }

    public boolean hasIsolation(int level) {
        return isolation == level;
    }

    DataSource forApplication() {
        return forApplication;
    }

    /** For a JTA unit. Outside a transaction its connections commit each statement, as providers expect. */
    public DataSource enlisting() {
        return main;
    }

    /** For a resource-local unit, which commits on the connection itself. */
    public synchronized DataSource outsideTransactions() {
        if (ofServer != null && isPooledByServer()) {
            return ofServer;
        }
        if (transactions != null && apart == null) {
            apart = pool(null);
        }
        return apart == null ? main : apart;
    }

    String poolInWords() {
        return isPooledByServer() ? "the server's" : size.min() + " to " + Text.count(size.max(), "connection");
    }

    String transactionsInWords() {
        return !isTransactional() ? "none" : connections.isXa() ? "XA" : "local";
    }

    @Override
    public String toString() {
        return description;
    }

    /** Stops the start if the database does not answer. {@code where} names who needs it. One answer does for all. */
    public void check(String where) {
        if (hasAnswered || connections == Connections.NONE) {
            return;
        }
        try {
            main.getConnection().close();
            hasAnswered = true;
        } catch (SQLException | RuntimeException e) {
            throw new ProblemException(
                    where,
                    "The database " + description + " cannot be reached: " + Text.plain(String.valueOf(e.getMessage())),
                    "Start it, or correct its address, user and password.");
        }
    }

    private AgroalDataSource pool(@Nullable TransactionIntegration integration) {
        boolean pooled = !isPooledByServer();
        AgroalDataSourceConfigurationSupplier configuration = new AgroalDataSourceConfigurationSupplier()
                .dataSourceImplementation(
                        pooled ? DataSourceImplementation.AGROAL : DataSourceImplementation.AGROAL_POOLLESS);
        AgroalConnectionPoolConfigurationSupplier pool = configuration
                .connectionPoolConfiguration()
                .transactionIntegration(integration == null ? new RollbackOnReturn() : integration)
                .recoveryEnable(integration != null && connections.isXa())
                // Its default keeps connections in thread-locals of the server's threads.
                .connectionCache(ConnectionCache.none())
                .maxSize(size.max())
                .acquisitionTimeout(LONGEST_WAIT)
                .establishmentRetryAttempts(0)
                .exceptionSorter(Source::hasLostConnection);
        if (pooled) {
            pool.initialSize(size.initial())
                    .minSize(size.min())
                    .reapTimeout(Duration.ofSeconds(size.idleSeconds()))
                    .idleValidationTimeout(TRUSTED_IDLE_TIME)
                    .connectionValidator(ConnectionValidator.defaultValidatorWithTimeout(VALIDATION_SECONDS));
        }
        AgroalConnectionFactoryConfigurationSupplier factory = pool.connectionFactoryConfiguration()
                .connectionProviderClass(connections.providerClass())
                .poolRecovery(false);
        if (isolation >= 0) {
            factory.jdbcTransactionIsolation(isolation);
        }
        try {
            return connections.pool(configuration.get(), new Warnings());
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot create the pool of " + description, e);
        }
    }

    /** The standard class for connection errors, PostgreSQL's shutdowns, and H2's closed databases. */
    private static boolean hasLostConnection(SQLException error) {
        return error instanceof SQLNonTransientConnectionException
                || error instanceof SQLRecoverableException
                || String.valueOf(error.getSQLState()).matches("08...|57P0[123]|90067|90098|90121");
    }

    synchronized void close() {
        main.close();
        if (apart != null) {
            apart.close();
        }
    }

    private final class Warnings implements AgroalDataSourceListener {
        @Override
        public void onWarning(String message) {
            LOG.warning("The pool of " + description + ": " + Text.plain(message));
        }

        @Override
        public void onWarning(Throwable failure) {
            onWarning(failure.toString());
        }
    }
}
