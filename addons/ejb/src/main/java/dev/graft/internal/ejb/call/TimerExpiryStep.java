package dev.graft.internal.ejb.call;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.persistence.transaction.Transactions;
import jakarta.ejb.TransactionAttributeType;
import jakarta.transaction.Status;
import java.time.Duration;

/** Runs a time-out only if this node gets the expiry, and makes both count in one transaction. */
public final class TimerExpiryStep {
    private static final int A_YEAR = (int) Duration.ofDays(365).toSeconds();

    private TimerExpiryStep() {}

    /** For a method that runs in the container's transaction. */
    public static Step within(Transactions transactions, String where, Step method) {
        return new ContainerTransaction(transactions, TransactionAttributeType.REQUIRES_NEW, where, call -> {
            Expiry expiry = requireNonNull(call.expiry());
            try {
                if (expiry.claim()) {
                    method.run(call);
                    if (transactions.getStatus() == Status.STATUS_ACTIVE && !expiry.complete()) {
                        transactions.setRollbackOnly();
                    }
                }
            } catch (RuntimeException e) {
                call.rollsBack = true;
                throw e;
            }
            return null;
        });
    }

    /** For one that puts that transaction aside. It only holds the claim then, for however long the method takes. */
    public static Step around(Transactions transactions, String where, Step method) {
        Step claimed = within(transactions, where, call -> {
            transactions.setTransactionTimeout(0);
            return method.run(call);
        });
        return call -> {
            transactions.setTransactionTimeout(A_YEAR);
            try {
                return claimed.run(call);
            } finally {
                transactions.setTransactionTimeout(0);
            }
        };
    }
}
