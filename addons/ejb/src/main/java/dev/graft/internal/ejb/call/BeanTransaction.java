package dev.graft.internal.ejb.call;

import dev.graft.internal.persistence.transaction.SuspendedTransaction;
import dev.graft.internal.persistence.transaction.Transactions;
import jakarta.ejb.EJBException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** Keeps the caller's transaction from a bean that manages its own. Only a stateful bean may leave one open. */
public record BeanTransaction(Transactions transactions, String where, Step next) implements Step {
    @Override
    public @Nullable Object run(Call call) throws Exception {
        try (SuspendedTransaction callers = SuspendedTransaction.of(transactions, () -> where)) {
            return alone(call);
        }
    }

    private @Nullable Object alone(Call call) throws Exception {
        call.mayMarkRollback = false;
        BeanInstance instance = call.instance();
        Transaction held = instance.held;
        if (held != null) {
            instance.held = null;
            transactions.resume(held);
        }
        Object result;
        int timeout = transactions.timeout();
        boolean before = transactions.userTransaction().forbid(false);
        try {
            result = next.run(call);
        } catch (Exception | Error thrown) {
            settle(call);
            throw thrown;
        } finally {
            transactions.userTransaction().forbid(before);
            transactions.setTransactionTimeout(timeout);
        }
        settle(call);
        return result;
    }

    private void settle(Call call) throws SystemException {
        if (transactions.getTransaction() == null) {
            return;
        }
        if (!call.hasFailed() && call.bean().isStateful() && call.phase() == Call.Phase.BUSINESS) {
            call.instance().held = transactions.suspend();
            return;
        }
        transactions.rollback();
        if (!call.hasFailed()) {
            throw call.fail(
                    where,
                    new EJBException(
                            where
                                    + " has left its transaction open, so it was rolled back. Each begin() needs a commit() or a rollback()."));
        }
    }
}
