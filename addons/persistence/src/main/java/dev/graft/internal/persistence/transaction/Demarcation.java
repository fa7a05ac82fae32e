package dev.graft.internal.persistence.transaction;

import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionRequiredException;
import jakarta.transaction.Transactional.TxType;
import org.jspecify.annotations.Nullable;

/** Gives a call the transaction that its type asks for: for {@code @Transactional} methods and session beans alike. */
public final class Demarcation {
    private final Transactions transactions;
    private final DemarcatedCall call;

    private Demarcation(Transactions transactions, DemarcatedCall call) {
        this.transactions = transactions;
        this.call = call;
    }

    /** Returns what the call returns, and throws what it throws unless the transaction itself has failed. */
    public static @Nullable Object run(Transactions transactions, TxType type, DemarcatedCall call) throws Exception {
        return new Demarcation(transactions, call).run(type);
    }

    private @Nullable Object run(TxType type) throws Exception {
        boolean inside = transactions.getTransaction() != null;
        return switch (type) {
            case REQUIRED -> inside ? inCallers() : inOwn();
            case SUPPORTS -> inside ? inCallers() : call.proceed(DemarcatedCall.Context.NO_TRANSACTION);
            case REQUIRES_NEW, NOT_SUPPORTED -> {
                try (SuspendedTransaction callers = SuspendedTransaction.of(transactions, call::name)) {
                    yield type == TxType.REQUIRES_NEW ? inOwn() : call.proceed(DemarcatedCall.Context.NO_TRANSACTION);
                }
            }
            case MANDATORY -> {
                if (!inside) {
                    String message = call.name()
                            + " is MANDATORY, and its caller has no transaction. Call it in one, such as that of a @Transactional method.";
                    throw call.failure(message, new TransactionRequiredException(message));
                }
                yield inCallers();
            }
            case NEVER -> {
                if (inside) {
                    String message = call.name()
                            + " is NEVER, and its caller has a transaction. Call it outside, or make it NOT_SUPPORTED.";
                    throw call.failure(message, new InvalidTransactionException(message));
                }
                yield call.proceed(DemarcatedCall.Context.NO_TRANSACTION);
            }
        };
    }

    private @Nullable Object inCallers() throws Exception {
        try {
            return call.proceed(DemarcatedCall.Context.CALLERS_TRANSACTION);
        } catch (Exception | Error thrown) {
            if (call.rollsBack(thrown) && transactions.getStatus() == Status.STATUS_ACTIVE) {
                transactions.setRollbackOnly();
            }
            throw thrown;
        }
    }

    private @Nullable Object inOwn() throws Exception {
        try {
            transactions.begin();
        } catch (NotSupportedException | SystemException e) {
            throw call.failure("The transaction of " + call.name() + " could not begin.", e);
        }
        Object result;
        try {
            result = call.proceed(DemarcatedCall.Context.OWN_TRANSACTION);
        } catch (Exception | Error thrown) {
            boolean rollBack = call.rollsBack(thrown);
            try {
                end(rollBack);
            } catch (RuntimeException failure) {
                // A caller who catches an exception that commits must not be left to believe that it has.
                if (!rollBack) {
                    failure.addSuppressed(thrown);
                    throw failure;
                }
                thrown.addSuppressed(failure);
            }
            throw thrown;
        }
        end(false);
        return result;
    }

    private void end(boolean rollBack) {
        try {
            if (rollBack || transactions.getStatus() == Status.STATUS_MARKED_ROLLBACK) {
                transactions.rollback();
            } else {
                transactions.commit();
            }
        } catch (RollbackException e) {
            throw call.failure(
                    "The transaction of " + call.name() + " could not commit, and was rolled back."
                            + (e.getCause() instanceof jakarta.persistence.TransactionRequiredException misuse
                                    ? " " + misuse.getMessage()
                                    : ""),
                    e);
        } catch (HeuristicMixedException | HeuristicRollbackException | SystemException | IllegalStateException e) {
            throw call.failure("The transaction of " + call.name() + " could not be ended.", e);
        }
    }
}
