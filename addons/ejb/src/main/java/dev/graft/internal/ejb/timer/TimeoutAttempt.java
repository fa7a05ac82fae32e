package dev.graft.internal.ejb.timer;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.bean.SessionBeanServices;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Expiry;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.ejb.timer.store.TimerStore;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.spi.Caller;
import jakarta.ejb.Timer;
import jakarta.transaction.Transaction;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One attempt at one expiry of a timer. */
final class TimeoutAttempt implements Expiry {
    /** How it has ended. */
    enum Outcome {
        COMMITTED,
        /** Another node has it, or has had it. */
        TAKEN,
        FAILED
    }

    private final Timers timers;
    private final TimerStore store;
    private final TimerData data;
    private final @Nullable TimerData next;
    private final BeanTimer timer;
    private @Nullable Transaction transaction;
    private volatile Outcome outcome = Outcome.FAILED;
    private volatile boolean cancelled;

    /** {@code next} is the timer after this expiry, or null if it is its last. */
    TimeoutAttempt(Timers timers, boolean persistent, TimerData data, @Nullable TimerData next) {
        this.timers = timers;
        this.store = timers.store(persistent);
        this.data = data;
        this.next = next;
        this.timer = new BeanTimer(data.id(), persistent);
    }

    /** That of a timer, if this thread is in its time-out. */
    static @Nullable TimeoutAttempt onThisThread(String id) {
        for (Call call = Call.current(); call != null; call = call.outer()) {
            if (call.expiry() instanceof TimeoutAttempt firing
                    && firing.data.id().equals(id)) {
                return firing;
            }
        }
        return null;
    }

    /** Throws what the time-out has thrown. */
    Outcome run(Component bean, Method method) {
        SessionBeanServices services = timers.services();
        try (Callers.Entry nobody = services.callers().actAs(Caller.ANONYMOUS);
                CallbackRequest request = new CallbackRequest(services.states())) {
            bean.timeOut(method, this);
        } finally {
            if (cancelled && outcome != Outcome.COMMITTED) {
                store.remove(data.id());
            }
        }
        return outcome;
    }

    @Override
    public Timer timer() {
        return timer;
    }

    @Override
    public boolean claim() {
        if (!store.claim(data)) {
            outcome = Outcome.TAKEN;
            return false;
        }
        Transactions transactions = timers.services().transactions();
        transaction = transactions.getTransaction();
        requireNonNull(transactions.working())
                .runAfterCompletion(committed -> outcome = committed ? Outcome.COMMITTED : Outcome.FAILED);
        return true;
    }

    @Override
    public void complete() {
        if (next == null || cancelled) {
            store.remove(data.id());
        } else {
            store.advance(next);
        }
    }

    @Nullable
    TimerData next() {
        return next;
    }

    boolean isInAnotherTransaction() {
        return !Objects.equals(transaction, timers.services().transactions().getTransaction());
    }

    void cancel() {
        cancelled = true;
    }

    /** Whether this thread is in the time-out of a timer, and has cancelled it from another transaction. */
    static boolean hasCancelled(String id) {
        TimeoutAttempt firing = onThisThread(id);
        return firing != null && firing.cancelled;
    }
}
