package dev.graft.internal.ejb.call;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The future of an asynchronous call. A call that has begun cannot be cancelled, and can only be asked to stop. */
public final class AsyncOutcome implements Future<@Nullable Object> {
    private final CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
    private final AtomicBoolean taken = new AtomicBoolean();
    private volatile boolean askedToStop;

    /** False if it has been cancelled. */
    boolean begin() {
        return taken.compareAndSet(false, true);
    }

    void complete(@Nullable Object value) {
        result.complete(value);
    }

    void fail(Throwable failure) {
        // Wrapped, or a CancellationException of the bean's would pass for a cancellation.
        result.completeExceptionally(new CompletionException(failure));
    }

    public boolean wasAskedToStop() {
        return askedToStop;
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        if (taken.compareAndSet(false, true)) {
            return result.cancel(false);
        }
        if (mayInterruptIfRunning) {
            askedToStop = true;
        }
        return result.isCancelled();
    }

    @Override
    public boolean isCancelled() {
        return result.isCancelled();
    }

    @Override
    public boolean isDone() {
        return result.isDone();
    }

    @Override
    public @Nullable Object get() throws InterruptedException, ExecutionException {
        return result.get();
    }

    @Override
    public @Nullable Object get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return result.get(timeout, unit);
    }
}
