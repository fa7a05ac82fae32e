package dev.graft.internal.concurrency.async;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.concurrency.executor.AbandonedTaskCanceller;
import dev.graft.internal.concurrency.executor.ManagedExecutor;
import dev.graft.internal.diagnostics.Names;
import jakarta.enterprise.concurrent.Asynchronous;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.interceptor.InvocationContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One call of an asynchronous method, with all its runs. */
final class AsyncCall {
    private final AsyncMethod method;
    private final InvocationContext invocation;
    private final ManagedExecutor executor;
    private final CompletableFuture<@Nullable Object> outcome;
    private volatile @Nullable Future<?> nextRun;

    AsyncCall(AsyncMethod method, InvocationContext invocation, ManagedExecutor executor) {
        this.method = method;
        this.invocation = invocation;
        this.executor = executor;
        this.outcome = executor.newIncompleteFuture();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stage only tidies up.
    CompletableFuture<?> start() {
        RunTimes.Run first = method.times().after(Instant.now());
        if (first == null) {
            executor.execute(task(() -> run(false)));
        } else {
            schedule(first);
            outcome.whenComplete((value, failure) -> requireNonNull(nextRun).cancel(false));
        }
        return outcome;
    }

    private Runnable task(Runnable work) {
        return ManagedExecutors.managedTask(
                work,
                Map.of(ManagedTask.IDENTITY_NAME, Names.of(method.method())),
                new AbandonedTaskCanceller(outcome));
    }

    /** Each run has the contexts of the call, whatever the one before has done to its thread. */
    private void schedule(RunTimes.Run first) {
        Executor asCaller = executor.getContextService().currentContextExecutor();
        schedule(first, asCaller, true);
    }

    private void schedule(RunTimes.Run run, Executor asCaller, boolean first) {
        long delay = Duration.between(Instant.now(), run.due()).toMillis() + 1;
        nextRun = executor.scheduleRun(task(() -> runAndGoOn(run, asCaller)), delay, first);
    }

    private void runAndGoOn(RunTimes.Run run, Executor asCaller) {
        try {
            if (run.isTooLateAt(Instant.now()) || run(true)) {
                Instant after = Collections.max(List.of(Instant.now(), run.due()));
                asCaller.execute(() -> schedule(requireNonNull(method.times().after(after)), asCaller, false));
            }
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    /** Returns whether there is to be another run. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller's future gets the outcome.
    private boolean run(boolean repeating) {
        if (outcome.isDone()) {
            return false;
        }
        Asynchronous.Result.setFuture(outcome);
        try {
            if (invocation.proceed() instanceof CompletionStage<?> returned) {
                returned.whenComplete(this::end);
            } else if (repeating) {
                return !outcome.isDone();
            } else {
                outcome.complete(null);
            }
        } catch (Exception | Error e) {
            fail(e);
        } finally {
            Asynchronous.Result.setFuture(null);
        }
        return false;
    }

    private void end(@Nullable Object value, @Nullable Throwable failure) {
        if (failure == null) {
            outcome.complete(value);
        } else {
            outcome.completeExceptionally(failure);
        }
    }

    private void fail(Throwable failure) {
        if (!outcome.completeExceptionally(failure) || method.method().getReturnType() == void.class) {
            Logger.getLogger("dev.graft")
                    .log(
                            Level.WARNING,
                            "The asynchronous call of " + Names.of(method.method()) + " has failed",
                            failure);
        }
    }
}
