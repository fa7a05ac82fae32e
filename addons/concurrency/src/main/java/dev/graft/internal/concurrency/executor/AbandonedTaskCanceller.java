package dev.graft.internal.concurrency.executor;

import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedTaskListener;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** Cancels a future whose task will never run. */
public record AbandonedTaskCanceller(CompletableFuture<?> outcome) implements ManagedTaskListener {
    @Override
    public void taskAborted(Future<?> future, ManagedExecutorService executor, Object task, Throwable cause) {
        outcome.completeExceptionally(new CancellationException("The task could not run: " + cause).initCause(cause));
    }

    @Override
    public void taskSubmitted(Future<?> future, ManagedExecutorService executor, Object task) {}

    @Override
    public void taskStarting(Future<?> future, ManagedExecutorService executor, Object task) {}

    @Override
    public void taskDone(Future<?> future, ManagedExecutorService executor, Object task, Throwable failure) {}
}
