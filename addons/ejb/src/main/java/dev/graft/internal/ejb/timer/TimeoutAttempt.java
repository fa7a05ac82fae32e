package dev.graft.internal.ejb.timer;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.bean.SessionBeanServices;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Expiry;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.ejb.timer.store.TimerStore;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.internal.state.Lazy;
import dev.graft.spi.Caller;
import jakarta.ejb.Timer;
import jakarta.transaction.Transaction;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One attempt at one expiry of a timer. */
final class TimeoutAttempt implements Expiry {
    /** How it has ended. */
    enum Outcome {
        COMMITTED,
        /** Another node has it or has had it, or the timer is being cancelled. */
        TAKEN,
        FAILED
    }

    private final Timers timers;
    private final TimerStore store;
    private final TimerData data;
    private final @Nullable TimerData next;
    private final BeanTimer timer;
    private final Method method;
    private final Lazy<Boolean> logsFailure;
    private @Nullable Transaction transaction;
    private volatile Outcome outcome = Outcome.FAILED;
    private volatile boolean cancelled;
    private volatile boolean overtaken;

    /** {@code next} is the timer after this expiry, or null if it is its last. */
    TimeoutAttempt(
            Timers timers,
            boolean persistent,
            TimerData data,
            @Nullable TimerData next,
            Method method,
            FailureQuota quota) {
        this.timers = timers;
        this.method = method;
        this.logsFailure = new Lazy<>(() -> quota.admits("The time-outs of " + Names.of(method)));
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
    Outcome run(Component bean) {
        SessionBeanServices services = timers.services();
        try (Callers.Entry nobody = services.callers().actAs(Caller.ANONYMOUS);
                CallbackRequest request = new CallbackRequest(services.states())) {
            bean.timeOut(method, this);
        } finally {
            timers.cancellations().endExpiry(data.id());
            if (cancelled && outcome != Outcome.COMMITTED) {
                store.remove(data.id());
            }
        }
        return overtaken ? Outcome.TAKEN : outcome;
    }

    Method method() {
        return method;
    }

    TimerStore store() {
        return store;
    }

    @Override
    public boolean logsFailure() {
        return logsFailure.get();
    }

    @Override
    public Timer timer() {
        return timer;
    }

    @Override
    public boolean claim() {
        if ((next == null && !timers.cancellations().beginExpiry(data.id())) || !store.claim(data)) {
            outcome = Outcome.TAKEN;
            return false;
        }
        Transactions transactions = timers.services().transactions();
        transaction = transactions.getTransaction();
        requireNonNull(transactions.working()).runAfterCompletion(committed -> {
            outcome = committed ? Outcome.COMMITTED : Outcome.FAILED;
            timers.cancellations().endExpiry(data.id());
        });
        return true;
    }

    @Override
    public boolean complete() {
        if (next == null && !timers.cancellations().beginCommit(data.id())) {
            overtaken = true;
            Logger.getLogger("dev.graft")
                    .info("A timer was cancelled while " + Names.of(method)
                            + " ran for its last expiry. If that method has a transaction, it is rolled back.");
            return false;
        }
        if (next == null || cancelled) {
            store.remove(data.id());
        } else {
            store.advance(next);
        }
        return true;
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
