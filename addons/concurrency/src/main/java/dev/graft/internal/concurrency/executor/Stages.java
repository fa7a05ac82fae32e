package dev.graft.internal.concurrency.executor;

import dev.graft.internal.concurrency.context.ThreadContexts;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** How the dependent stages of a future get their contexts, and where they run unless they name an executor. */
record Stages(ManagedExecutor executor, ContextService contexts) {
    /** Adds a stage that runs on the executor. Its action has contexts, and needs none of the thread that sets it off. */
    @SuppressWarnings("FutureReturnValueIgnored") // It only passes a cancellation on.
    <T> CompletableFuture<T> async(Function<Executor, CompletableFuture<T>> add) {
        CompletableFuture<Boolean> dropped = new CompletableFuture<>();
        CompletableFuture<T> stage = add.apply(task -> executor.execute(
                ManagedExecutors.managedTask(task, ThreadContexts.NONE, new AbandonedTaskCanceller(dropped))));
        dropped.exceptionally(stage::completeExceptionally);
        return stage;
    }

    private static boolean hasContexts(Object action) {
        if (action instanceof ManagedTask) {
            throw new IllegalArgumentException(
                    "The action of a stage cannot be a ManagedTask. Submit that to the executor.");
        }
        return ManagedContextService.isContextual(action);
    }

    Runnable runnable(Runnable action) {
        return hasContexts(action) ? action : contexts.contextualRunnable(action);
    }

    <R> Supplier<R> supplier(Supplier<R> action) {
        return hasContexts(action) ? action : contexts.contextualSupplier(action);
    }

    <T> Consumer<T> consumer(Consumer<T> action) {
        return hasContexts(action) ? action : contexts.contextualConsumer(action);
    }

    <T, U> BiConsumer<T, U> biConsumer(BiConsumer<T, U> action) {
        return hasContexts(action) ? action : contexts.contextualConsumer(action);
    }

    <T, R> Function<T, R> function(Function<T, R> action) {
        return hasContexts(action) ? action : contexts.contextualFunction(action);
    }

    <T, U, R> BiFunction<T, U, R> biFunction(BiFunction<T, U, R> action) {
        return hasContexts(action) ? action : contexts.contextualFunction(action);
    }
}
