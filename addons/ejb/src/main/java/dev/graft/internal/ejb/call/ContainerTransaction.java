package dev.graft.internal.ejb.call;

import dev.graft.internal.persistence.transaction.Transactions;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.TransactionAttributeType;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** Gives a call the transaction that its attribute asks for. */
public record ContainerTransaction(
        Transactions transactions, TransactionAttributeType attribute, String where, Step next) implements Step {
    /** Whether a method with this attribute runs in its caller's transaction, if there is one. */
    public static boolean joinsCaller(TransactionAttributeType attribute) {
        return attribute == TransactionAttributeType.REQUIRED
                || attribute == TransactionAttributeType.SUPPORTS
                || attribute == TransactionAttributeType.MANDATORY;
    }

    @Override
    public @Nullable Object run(Call call) throws Exception {
        boolean inside = transactions.getTransaction() != null;
        return switch (attribute) {
            case REQUIRED -> inside ? inCallers(call) : inOwn(call);
            case REQUIRES_NEW -> apart(transactions, call, this::inOwn);
            case SUPPORTS -> inside ? inCallers(call) : invoke(call, false);
            case NOT_SUPPORTED -> apart(transactions, call, alone -> invoke(alone, false));
            case MANDATORY -> {
                if (!inside) {
                    throw new EJBTransactionRequiredException(
                            where + " is MANDATORY, and its caller has no transaction. Call it in one.");
                }
                yield inCallers(call);
            }
            case NEVER -> {
                if (inside) {
                    throw new EJBException(
                            where
                                    + " is NEVER, and its caller has a transaction. Call it outside, or make it NOT_SUPPORTED.");
                }
                yield invoke(call, false);
            }
        };
    }

    /** Runs a step with the thread's transaction put aside. */
    public static @Nullable Object apart(Transactions transactions, Call call, Step step) throws Exception {
        Transaction callers = transactions.suspend();
        try {
            return step.run(call);
        } finally {
            if (callers != null) {
                transactions.resume(callers);
            }
        }
    }

    private @Nullable Object invoke(Call call, boolean inTransaction) throws Exception {
        call.mayMarkRollback = inTransaction && attribute != TransactionAttributeType.SUPPORTS;
        boolean before = transactions.userTransaction().forbid(true);
        try {
            return next.run(call);
        } finally {
            transactions.userTransaction().forbid(before);
        }
    }

    private @Nullable Object inCallers(Call call) throws Exception {
        call.inCallersTransaction = true;
        try {
            return invoke(call, true);
        } finally {
            if (call.rollsBack && transactions.getStatus() == Status.STATUS_ACTIVE) {
                transactions.setRollbackOnly();
            }
        }
    }

    private @Nullable Object inOwn(Call call) throws Exception {
        try {
            transactions.begin();
        } catch (NotSupportedException | SystemException e) {
            throw new EJBException("The transaction of " + where + " could not begin.", e);
        }
        Object result;
        try {
            result = invoke(call, true);
        } catch (Exception | Error thrown) {
            boolean rollBack = call.rollsBack || thrown instanceof Error;
            try {
                end(rollBack);
            } catch (EJBException failure) {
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
            throw new EJBTransactionRolledbackException(
                    "The transaction of " + where + " could not commit, and was rolled back.", e);
        } catch (HeuristicMixedException | HeuristicRollbackException | SystemException | IllegalStateException e) {
            throw new EJBException("The transaction of " + where + " could not be ended.", e);
        }
    }
}
