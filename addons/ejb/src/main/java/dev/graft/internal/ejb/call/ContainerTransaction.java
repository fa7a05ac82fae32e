package dev.graft.internal.ejb.call;

import dev.graft.internal.persistence.transaction.ApplicationTransaction;
import dev.graft.internal.persistence.transaction.DemarcatedCall;
import dev.graft.internal.persistence.transaction.Demarcation;
import dev.graft.internal.persistence.transaction.Transactions;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.TransactionAttributeType;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.TransactionRequiredException;
import jakarta.transaction.Transactional.TxType;
import org.jspecify.annotations.Nullable;

/** Gives a call to a session bean the transaction that its attribute asks for. */
public record ContainerTransaction(Transactions transactions, TxType type, String where, Step next) implements Step {
    public ContainerTransaction(
            Transactions transactions, TransactionAttributeType attribute, String where, Step next) {
        this(transactions, TxType.valueOf(attribute.name()), where, next);
    }

    /** Whether a method with this attribute runs in its caller's transaction, if there is one. */
    public static boolean joinsCaller(TransactionAttributeType attribute) {
        return attribute == TransactionAttributeType.REQUIRED
                || attribute == TransactionAttributeType.SUPPORTS
                || attribute == TransactionAttributeType.MANDATORY;
    }

    @Override
    public @Nullable Object run(Call call) throws Exception {
        return Demarcation.run(transactions, type, new SessionBeanCall(this, call));
    }

    private record SessionBeanCall(ContainerTransaction step, Call call) implements DemarcatedCall {
        @Override
        public String name() {
            return step.where;
        }

        @Override
        public @Nullable Object proceed(DemarcatedCall.Context context) throws Exception {
            call.inCallersTransaction |= context == DemarcatedCall.Context.CALLERS_TRANSACTION;
            call.mayMarkRollback = context != DemarcatedCall.Context.NO_TRANSACTION && step.type != TxType.SUPPORTS;
            ApplicationTransaction user = step.transactions.userTransaction();
            boolean before = user.forbid(true);
            try {
                return step.next.run(call);
            } finally {
                user.forbid(before);
            }
        }

        /** An inner step has classified the exception. */
        @Override
        public boolean rollsBack(Throwable thrown) {
            return call.rollsBack || thrown instanceof Error;
        }

        @Override
        public RuntimeException failure(String message, Exception cause) {
            if (cause instanceof TransactionRequiredException) {
                return new EJBTransactionRequiredException(message);
            }
            if (cause instanceof InvalidTransactionException) {
                return new EJBException(message);
            }
            return cause instanceof RollbackException
                    ? new EJBTransactionRolledbackException(message, cause)
                    : new EJBException(message, cause);
        }
    }
}
