package dev.graft.internal.persistence.transaction;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.weld.ObserverCalls;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.spi.EventContext;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.enterprise.inject.spi.configurator.ObserverMethodConfigurator;
import jakarta.transaction.Status;

/** Holds the events of a transactional observer back until its phase. What it throws is logged, as CDI prescribes. */
public record PhasedObserver<T>(ObserverMethod<T> observer, Transactions transactions, ObserverCalls calls)
        implements ObserverMethodConfigurator.EventConsumer<T> {

    @Override
    public void accept(EventContext<T> event) {
        TransactionPhase phase = observer.getTransactionPhase();
        int status = transactions.getStatus();
        if (status == Status.STATUS_ACTIVE && phase == TransactionPhase.BEFORE_COMPLETION) {
            transactions.state().runBeforeCompletion(() -> deliver(event));
        } else if (status == Status.STATUS_ACTIVE) {
            transactions.state().runAfterCompletion(committed -> {
                if (phase != (committed ? TransactionPhase.AFTER_FAILURE : TransactionPhase.AFTER_SUCCESS)) {
                    deliver(event);
                }
            });
        } else if (phase != TransactionPhase.AFTER_SUCCESS
                || status == Status.STATUS_NO_TRANSACTION
                || status == Status.STATUS_COMMITTED) {
            deliver(event);
        }
    }

    private void deliver(EventContext<T> event) {
        Callbacks.runAndLog(observer, () -> calls.notify(observer, event.getEvent(), event.getMetadata()));
    }
}
