package dev.graft.internal.concurrency.executor;

import dev.graft.internal.concurrency.context.ThreadContexts;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedExecutors;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** How the dependent stages of a future get their contexts, and where they run unless they name an executor. */
record Stages(ManagedExecutor executor, ContextService contexts) implements Executor {
    /** Its action has the contexts of whoever has added the stage, and needs none of the thread that sets it off. */
    @Override
    public void execute(Runnable stage) {
        executor.execute(ManagedExecutors.managedTask(stage, ThreadContexts.NONE, null));
    }

    Runnable runnable(Runnable action) {
        return ManagedContextService.isContextual(action) ? action : contexts.contextualRunnable(action);
    }

    <R> Supplier<R> supplier(Supplier<R> action) {
        return ManagedContextService.isContextual(action) ? action : contexts.contextualSupplier(action);
    }

    <T> Consumer<T> consumer(Consumer<T> action) {
        return ManagedContextService.isContextual(action) ? action : contexts.contextualConsumer(action);
    }

    <T, U> BiConsumer<T, U> biConsumer(BiConsumer<T, U> action) {
        return ManagedContextService.isContextual(action) ? action : contexts.contextualConsumer(action);
    }

    <T, R> Function<T, R> function(Function<T, R> action) {
        return ManagedContextService.isContextual(action) ? action : contexts.contextualFunction(action);
    }

    <T, U, R> BiFunction<T, U, R> biFunction(BiFunction<T, U, R> action) {
        return ManagedContextService.isContextual(action) ? action : contexts.contextualFunction(action);
    }
}
