package dev.graft;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.ContextState;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The request, session and conversation contexts of a thread, to be used on others.
 *
 * <pre>{@code
 * AsyncContext async = request.startAsync();
 * CompletableFuture.supplyAsync(cart::total, CapturedContexts.capture().executor(pool))
 *         .whenComplete((total, failure) -> async.complete());
 * }</pre>
 *
 * <p>A task that starts while the contexts are alive keeps them alive until it returns, even if the request ends in the
 * meantime. A task that starts later still runs, but with no contexts: a call to one of their beans throws
 * {@link jakarta.enterprise.context.ContextNotActiveException}. A task that never runs holds up nothing.
 *
 * <p>Instances are immutable, and any number of threads may use one. The beans are the same objects on all of those
 * threads, so they have to be safe for that if the tasks overlap.
 */
public final class CapturedContexts {
    private final @Nullable ContextState state;
    private final ClassLoader loader;

    private CapturedContexts(@Nullable ContextState state, ClassLoader loader) {
        this.state = state;
        this.loader = loader;
    }

    /**
     * Captures the contexts of this thread: those of an HTTP request, or the request context of background work. If it
     * has none, then neither will the tasks.
     *
     * @return the contexts, with the thread's context class loader
     */
    public static CapturedContexts capture() {
        return new CapturedContexts(
                ContextState.current(), Thread.currentThread().getContextClassLoader());
    }

    /**
     * Wraps a task.
     *
     * @param task the task
     * @return a task that runs it in these contexts, and then gives its thread back what it had
     */
    public Runnable wrap(Runnable task) {
        requireNonNull(task, "task");
        return () -> {
            try (ApplicationThread thread = ApplicationThread.of(loader);
                    ContextState.Entry entry = enter()) {
                task.run();
            }
        };
    }

    /**
     * Wraps a task that has a result.
     *
     * @param task the task
     * @param <T> the type of its result
     * @return a task that calls it in these contexts, and then gives its thread back what it had
     */
    public <T extends @Nullable Object> Callable<T> wrap(Callable<T> task) {
        requireNonNull(task, "task");
        return () -> {
            try (ApplicationThread thread = ApplicationThread.of(loader);
                    ContextState.Entry entry = enter()) {
                return task.call();
            }
        };
    }

    /**
     * Wraps an executor.
     *
     * @param executor the executor
     * @return an executor that runs every task in these contexts, whichever thread submits it
     */
    public Executor executor(Executor executor) {
        requireNonNull(executor, "executor");
        return task -> executor.execute(wrap(task));
    }

    private ContextState.Entry enter() {
        return state == null ? ContextState.enterNone() : state.enter();
    }
}
