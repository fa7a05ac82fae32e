package dev.graft.internal.concurrency.executor;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.LastExecution;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.SkippedException;
import jakarta.enterprise.concurrent.Trigger;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a task with a {@link Trigger}, each scheduled when the one before has ended. As a future it stands for the
 * run that is next, or for the last. Concurro's own never answers for a run that is skipped.
 */
@SuppressWarnings({"JavaUtilDate", "FutureReturnValueIgnored"})
final class TriggeredTask<V extends @Nullable Object> implements ScheduledFuture<V> {
    private final ManagedExecutor executor;
    private final Callable<V> work;
    private final Trigger trigger;
    private final Object task;
    private final GuardedListener listener;
    private final Map<String, String> properties;
    private final Executor asSubmitter;
    private final Date scheduledAt = new Date();

    /** It ends when there is no further run. */
    private final CompletableFuture<@Nullable Void> all = new CompletableFuture<>();

    private volatile CompletableFuture<V> current = CompletableFuture.completedFuture(null);
    private volatile @Nullable ScheduledFuture<?> pending;
    private volatile @Nullable LastExecution last;

    /** {@code task} is the object that the application has given. */
    TriggeredTask(ManagedExecutor executor, Object task, Callable<V> work, Trigger trigger) {
        this.executor = executor;
        this.task = requireNonNull(task, "task");
        this.work = work;
        this.trigger = requireNonNull(trigger, "trigger");
        this.listener = GuardedListener.of(task);
        Map<String, String> own = task instanceof ManagedTask managed ? managed.getExecutionProperties() : null;
        this.properties = own == null ? Map.of() : own;
        this.asSubmitter =
                executor.getContextService().createContextualProxy(Runnable::run, properties, Executor.class);
        scheduleNext();
    }

    private void scheduleNext() {
        Date due = all.isDone() ? null : trigger.getNextRunTime(last, scheduledAt);
        if (due == null) {
            all.complete(null);
            return;
        }
        CompletableFuture<V> run = new CompletableFuture<>();
        current = run;
        run.whenComplete((value, failure) -> {
            if (failure instanceof CancellationException) {
                all.cancel(false);
                listener.taskAborted(this, executor, task, failure);
                listener.taskDone(this, executor, task, failure);
            }
        });
        listener.taskSubmitted(this, executor, task);
        Runnable next = () -> runAndGoOn(run, due);
        // The next run may come here before this call has returned.
        synchronized (this) {
            pending = executor.scheduleRun(
                    ManagedExecutors.managedTask(next, properties, new AbandonedTaskCanceller(run)),
                    due.getTime() - System.currentTimeMillis() + 1,
                    last == null);
        }
        if (all.isCancelled()) {
            cancelRun(false);
        }
    }

    private void runAndGoOn(CompletableFuture<V> run, Date due) {
        if (run.isDone()) {
            return;
        }
        CompletableFuture<V> outcome = attempt(due);
        try {
            asSubmitter.execute(this::scheduleNext);
        } catch (RuntimeException e) {
            all.complete(null);
            current.completeExceptionally(e);
            Logger.getLogger("dev.graft")
                    .log(
                            e instanceof RejectedExecutionException ? Level.INFO : Level.WARNING,
                            "A task of " + Text.plain(executor.toString()) + " gets no further run",
                            e);
        }
        // Last, so that whoever has waited for this run finds the next one.
        outcome.whenComplete((value, failure) -> ContextualFuture.end(run, value, failure));
    }

    private CompletableFuture<V> attempt(Date due) {
        Instant start = Instant.now();
        CompletableFuture<V> outcome = new CompletableFuture<>();
        Throwable failure = skipping(due);
        if (failure != null) {
            listener.taskAborted(this, executor, task, failure);
        } else {
            listener.taskStarting(this, executor, task);
            try {
                outcome.complete(work.call());
            } catch (Exception | Error e) {
                failure = e;
            }
        }
        last = new Execution(
                properties.get(ManagedTask.IDENTITY_NAME), outcome.getNow(null), due.toInstant(), start, Instant.now());
        if (failure != null) {
            outcome.completeExceptionally(failure);
        }
        if (!all.isCancelled()) {
            listener.taskDone(this, executor, task, failure);
        }
        return outcome;
    }

    private @Nullable SkippedException skipping(Date due) {
        try {
            return trigger.skipRun(last, due) ? new SkippedException() : null;
        } catch (RuntimeException e) {
            return new SkippedException(e);
        }
    }

    @Override
    public boolean cancel(boolean interrupt) {
        boolean cancelled = !all.isDone() && all.cancel(false);
        if (cancelled) {
            cancelRun(interrupt);
        }
        return cancelled;
    }

    private void cancelRun(boolean interrupt) {
        current.cancel(false);
        ScheduledFuture<?> waiting = pending;
        if (waiting != null) {
            waiting.cancel(interrupt);
        }
    }

    @Override
    public boolean isCancelled() {
        return all.isCancelled();
    }

    @Override
    public boolean isDone() {
        return all.isDone();
    }

    @Override
    public V get() throws InterruptedException, ExecutionException {
        try {
            return current.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof SkippedException skipped ? skipped : e;
        }
    }

    @Override
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        try {
            return current.get(timeout, unit);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof SkippedException skipped ? skipped : e;
        }
    }

    @Override
    public long getDelay(TimeUnit unit) {
        ScheduledFuture<?> waiting = pending;
        return waiting == null ? 0 : waiting.getDelay(unit);
    }

    @Override
    public int compareTo(Delayed other) {
        return other == this ? 0 : Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
    }

    private record Execution(
            @Nullable String getIdentityName, @Nullable Object getResult, Instant due, Instant start, Instant end)
            implements LastExecution {
        @Override
        public ZonedDateTime getScheduledStart(ZoneId zone) {
            return due.atZone(zone);
        }

        @Override
        public ZonedDateTime getRunStart(ZoneId zone) {
            return start.atZone(zone);
        }

        @Override
        public ZonedDateTime getRunEnd(ZoneId zone) {
            return end.atZone(zone);
        }
    }
}
