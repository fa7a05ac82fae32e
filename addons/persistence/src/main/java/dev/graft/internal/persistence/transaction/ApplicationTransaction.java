package dev.graft.internal.persistence.transaction;

import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.UserTransaction;
import org.jspecify.annotations.Nullable;

/** The {@link UserTransaction}, which JTA forbids inside a method whose transaction {@code @Transactional} manages. */
public final class ApplicationTransaction implements UserTransaction {
    private final Transactions transactions;
    private final ThreadLocal<@Nullable Boolean> forbidden = new ThreadLocal<>();

    private volatile Runnable afterBegin = () -> {};

    ApplicationTransaction(Transactions transactions) {
        this.transactions = transactions;
    }

    /** Returns what it was before. */
    public boolean forbid(boolean now) {
        boolean before = Boolean.TRUE.equals(forbidden.get());
        forbidden.set(now);
        return before;
    }

    private Transactions allowed() {
        if (Boolean.TRUE.equals(forbidden.get())) {
            throw new IllegalStateException(
                    "A @Transactional method cannot use the UserTransaction, unless its type is NOT_SUPPORTED or NEVER. Nor can a session bean without @TransactionManagement(BEAN). To read the status or to mark a rollback, use the TransactionSynchronizationRegistry.");
        }
        return transactions;
    }

    @Override
    public void begin() throws NotSupportedException, SystemException {
        allowed().begin();
        afterBegin.run();
    }

    /** Has an action run on the thread of each {@link #begin}. */
    public void afterBegin(Runnable action) {
        afterBegin = action;
    }

    @Override
    public void commit()
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        allowed().commit();
    }

    @Override
    public void rollback() throws SystemException {
        allowed().rollback();
    }

    @Override
    public void setRollbackOnly() throws SystemException {
        allowed().setRollbackOnly();
    }

    @Override
    public int getStatus() {
        return allowed().getStatus();
    }

    @Override
    public void setTransactionTimeout(int seconds) throws SystemException {
        allowed().setTransactionTimeout(seconds);
    }
}
