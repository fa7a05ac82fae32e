package dev.graft.internal.persistence.transaction;

import org.jspecify.annotations.Nullable;

/** A call that {@link Demarcation} gives a transaction, and the rules of its kind for exceptions. */
public interface DemarcatedCall {
    /** What is being called, for messages. */
    String name();

    @Nullable
    Object proceed(Context context) throws Exception;

    /** Whether what {@link #proceed} has thrown dooms its transaction. */
    boolean rollsBack(Throwable thrown);

    /**
     * What the caller gets if it is the transaction that fails. The cause is JTA's: a
     * {@code TransactionRequiredException} for MANDATORY, an {@code InvalidTransactionException} for NEVER, a
     * {@code RollbackException} for a commit that was refused, and any other for a failure of the manager.
     */
    RuntimeException failure(String message, Exception cause);

    /** The transaction context that a call runs in. */
    enum Context {
        NO_TRANSACTION,
        CALLERS_TRANSACTION,
        OWN_TRANSACTION
    }
}
