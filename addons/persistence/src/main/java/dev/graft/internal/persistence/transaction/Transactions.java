package dev.graft.internal.persistence.transaction;

import static java.util.Objects.requireNonNull;

import com.arjuna.ats.internal.jta.transaction.arjunacore.BaseTransaction;
import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionImple;
import dev.graft.internal.application.Applications;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.state.LifecycleEvent;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** The application's transaction manager: Narayana's, with a {@link TransactionState} around each transaction. */
public final class Transactions implements TransactionManager {
    private final TransactionManager narayana;
    private final TransactionSynchronizationRegistry registry;
    private final ThreadLocal<@Nullable TransactionState> finishing = new ThreadLocal<>();
    private final ApplicationTransaction userTransaction = new ApplicationTransaction(this);
    private volatile @Nullable ScopeEvents events;

    Transactions(TransactionManager narayana, TransactionSynchronizationRegistry registry) {
        this.narayana = narayana;
        this.registry = registry;
    }

    /** Those of the running application. */
    public static Transactions running() {
        return Applications.forReference(Transactions.class, ResourceReferences.TRANSACTION_MANAGER);
    }

    /** Call it once Weld knows all observers. */
    public void fireEventsTo(WeldManager manager) {
        events = new ScopeEvents(
                new LifecycleEvent(manager, Transaction.class, Initialized.Literal.of(TransactionScoped.class)),
                new LifecycleEvent(manager, Transaction.class, BeforeDestroyed.Literal.of(TransactionScoped.class)),
                new LifecycleEvent(manager, Transaction.class, Destroyed.Literal.of(TransactionScoped.class)));
    }

    /** Narayana's own, for the pools. */
    public TransactionManager narayana() {
        return narayana;
    }

    public TransactionSynchronizationRegistry registry() {
        return registry;
    }

    public ApplicationTransaction userTransaction() {
        return userTransaction;
    }

    /** Whether the thread has a transaction that can still do work. */
    public boolean isWorking() {
        int status = getStatus();
        return status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK;
    }

    /** The state of that transaction, or null. */
    public @Nullable TransactionState working() {
        return isWorking() ? state() : null;
    }

    /** Runs an action when the thread's transaction has committed, or now if it has none. */
    public void afterCommit(Runnable action) {
        TransactionState transaction = working();
        if (transaction == null) {
            action.run();
        } else {
            transaction.runAfterCompletion(committed -> {
                if (committed) {
                    action.run();
                }
            });
        }
    }

    /** The state whose beans the thread sees, or null. It sees them until they have been destroyed. */
    @Nullable
    TransactionState inScope() {
        return switch (getStatus()) {
            case Status.STATUS_NO_TRANSACTION, Status.STATUS_COMMITTED, Status.STATUS_ROLLEDBACK -> finishing.get();
            default -> state();
        };
    }

    /** A transaction that was begun on Narayana itself gets its state here. */
    TransactionState state() {
        // The registry would refuse to answer for a transaction that has timed out.
        TransactionImple transaction = (TransactionImple) requireNonNull(getTransaction());
        if (transaction.getTxLocalResource(this) instanceof TransactionState known) {
            return known;
        }
        TransactionState state = new TransactionState(this, transaction);
        transaction.putTxLocalResource(this, state);
        state.register();
        ScopeEvents observed = events;
        if (observed != null) {
            observed.initialized().fireAndLog(transaction);
        }
        return state;
    }

    @Override
    public void begin() throws NotSupportedException, SystemException {
        narayana.begin();
        state();
    }

    @Override
    public void commit()
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        TransactionState state = awaitEnd();
        try {
            narayana.commit();
        } finally {
            finishIfEnded(state);
        }
    }

    @Override
    public void rollback() throws SystemException {
        TransactionState state = awaitEnd();
        try {
            narayana.rollback();
        } finally {
            finishIfEnded(state);
        }
    }

    /** What follows the end then runs on a thread without a transaction, and is free to begin one. */
    private @Nullable TransactionState awaitEnd() {
        if (getTransaction() instanceof TransactionImple transaction
                && transaction.getTxLocalResource(this) instanceof TransactionState state) {
            state.leaveFinishToCaller();
            return state;
        }
        return null;
    }

    private void finishIfEnded(@Nullable TransactionState state) {
        if (state != null && getTransaction() == null) {
            finish(state);
        }
    }

    void finish(TransactionState state) {
        if (!state.beginFinish()) {
            return;
        }
        ScopeEvents observed = events;
        TransactionState outer = finishing.get();
        finishing.set(state);
        try {
            state.notifyOfOutcome();
            if (observed != null) {
                observed.beforeDestroyed().fireAndLog(state.transaction());
            }
            state.destroy();
        } finally {
            finishing.set(outer);
        }
        if (observed != null) {
            observed.destroyed().fireAndLog(state.transaction());
        }
    }

    @Override
    public int getStatus() {
        return registry.getTransactionStatus();
    }

    @Override
    public @Nullable Transaction getTransaction() {
        try {
            return narayana.getTransaction();
        } catch (SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void setRollbackOnly() throws SystemException {
        narayana.setRollbackOnly();
    }

    @Override
    public void setTransactionTimeout(int seconds) throws SystemException {
        if (seconds < 0) {
            throw new SystemException("A time-out cannot be negative. Give seconds, or 0 for the default.");
        }
        narayana.setTransactionTimeout(seconds);
    }

    /** What {@link #setTransactionTimeout} has set on this thread. */
    public int timeout() {
        try {
            return ((BaseTransaction) narayana).getTimeout();
        } catch (SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public @Nullable Transaction suspend() throws SystemException {
        return narayana.suspend();
    }

    @Override
    public void resume(Transaction transaction) throws InvalidTransactionException, SystemException {
        narayana.resume(transaction);
    }

    private record ScopeEvents(LifecycleEvent initialized, LifecycleEvent beforeDestroyed, LifecycleEvent destroyed) {}
}
