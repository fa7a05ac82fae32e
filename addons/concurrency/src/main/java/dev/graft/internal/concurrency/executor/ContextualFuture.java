package dev.graft.internal.concurrency.executor;

import dev.graft.internal.concurrency.context.ThreadContexts;
import jakarta.enterprise.concurrent.ManagedExecutors;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A future whose dependent stages have the contexts of the thread that adds them. Concurro's does that for only a few
 * kinds of stage, and would run the others as the caller who completes the future.
 */
final class ContextualFuture<T> extends CompletableFuture<T> {
    private final Stages stages;

    ContextualFuture(Stages stages) {
        this.stages = stages;
    }

    /** Ends as another stage does. */
    @SuppressWarnings("FutureReturnValueIgnored") // This future gets the outcome.
    CompletableFuture<T> following(CompletionStage<T> stage) {
        stage.whenComplete((value, failure) -> end(this, value, failure));
        return this;
    }

    static <T> void end(CompletableFuture<T> future, @Nullable T value, @Nullable Throwable failure) {
        if (failure == null) {
            future.complete(value);
        } else {
            future.completeExceptionally(failure);
        }
    }

    /** The JDK's would give its stages no contexts. */
    @Override
    public CompletionStage<T> minimalCompletionStage() {
        return copy();
    }

    /** Runs an action that has its contexts on the executor. */
    CompletableFuture<T> completeWith(Supplier<? extends @Nullable T> action) {
        return super.completeAsync(
                action,
                task -> stages.executor()
                        .execute(ManagedExecutors.managedTask(
                                task, ThreadContexts.NONE, new AbandonedTaskCanceller(this))));
    }

    @Override
    public Executor defaultExecutor() {
        return stages.executor();
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new ContextualFuture<>(stages);
    }

    @Override
    public CompletableFuture<T> completeAsync(Supplier<? extends T> action) {
        return completeWith(stages.supplier(action));
    }

    @Override
    public CompletableFuture<T> completeAsync(Supplier<? extends T> action, Executor on) {
        return super.completeAsync(stages.supplier(action), on);
    }

    @Override
    public <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> action) {
        return super.thenApply(stages.function(action));
    }

    @Override
    public <U> CompletableFuture<U> thenApplyAsync(Function<? super T, ? extends U> action) {
        return stages.async(on -> thenApplyAsync(action, on));
    }

    @Override
    public <U> CompletableFuture<U> thenApplyAsync(Function<? super T, ? extends U> action, Executor on) {
        return super.thenApplyAsync(stages.function(action), on);
    }

    @Override
    public CompletableFuture<Void> thenAccept(Consumer<? super T> action) {
        return super.thenAccept(stages.consumer(action));
    }

    @Override
    public CompletableFuture<Void> thenAcceptAsync(Consumer<? super T> action) {
        return stages.async(on -> thenAcceptAsync(action, on));
    }

    @Override
    public CompletableFuture<Void> thenAcceptAsync(Consumer<? super T> action, Executor on) {
        return super.thenAcceptAsync(stages.consumer(action), on);
    }

    @Override
    public CompletableFuture<Void> thenRun(Runnable action) {
        return super.thenRun(stages.runnable(action));
    }

    @Override
    public CompletableFuture<Void> thenRunAsync(Runnable action) {
        return stages.async(on -> thenRunAsync(action, on));
    }

    @Override
    public CompletableFuture<Void> thenRunAsync(Runnable action, Executor on) {
        return super.thenRunAsync(stages.runnable(action), on);
    }

    @Override
    public <U, V> CompletableFuture<V> thenCombine(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> action) {
        return super.thenCombine(other, stages.biFunction(action));
    }

    @Override
    public <U, V> CompletableFuture<V> thenCombineAsync(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> action) {
        return stages.async(on -> thenCombineAsync(other, action, on));
    }

    @Override
    public <U, V> CompletableFuture<V> thenCombineAsync(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> action, Executor on) {
        return super.thenCombineAsync(other, stages.biFunction(action), on);
    }

    @Override
    public <U> CompletableFuture<Void> thenAcceptBoth(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action) {
        return super.thenAcceptBoth(other, stages.biConsumer(action));
    }

    @Override
    public <U> CompletableFuture<Void> thenAcceptBothAsync(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action) {
        return stages.async(on -> thenAcceptBothAsync(other, action, on));
    }

    @Override
    public <U> CompletableFuture<Void> thenAcceptBothAsync(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action, Executor on) {
        return super.thenAcceptBothAsync(other, stages.biConsumer(action), on);
    }

    @Override
    public CompletableFuture<Void> runAfterBoth(CompletionStage<?> other, Runnable action) {
        return super.runAfterBoth(other, stages.runnable(action));
    }

    @Override
    public CompletableFuture<Void> runAfterBothAsync(CompletionStage<?> other, Runnable action) {
        return stages.async(on -> runAfterBothAsync(other, action, on));
    }

    @Override
    public CompletableFuture<Void> runAfterBothAsync(CompletionStage<?> other, Runnable action, Executor on) {
        return super.runAfterBothAsync(other, stages.runnable(action), on);
    }

    @Override
    public <U> CompletableFuture<U> applyToEither(CompletionStage<? extends T> other, Function<? super T, U> action) {
        return super.applyToEither(other, stages.function(action));
    }

    @Override
    public <U> CompletableFuture<U> applyToEitherAsync(
            CompletionStage<? extends T> other, Function<? super T, U> action) {
        return stages.async(on -> applyToEitherAsync(other, action, on));
    }

    @Override
    public <U> CompletableFuture<U> applyToEitherAsync(
            CompletionStage<? extends T> other, Function<? super T, U> action, Executor on) {
        return super.applyToEitherAsync(other, stages.function(action), on);
    }

    @Override
    public CompletableFuture<Void> acceptEither(CompletionStage<? extends T> other, Consumer<? super T> action) {
        return super.acceptEither(other, stages.consumer(action));
    }

    @Override
    public CompletableFuture<Void> acceptEitherAsync(CompletionStage<? extends T> other, Consumer<? super T> action) {
        return stages.async(on -> acceptEitherAsync(other, action, on));
    }

    @Override
    public CompletableFuture<Void> acceptEitherAsync(
            CompletionStage<? extends T> other, Consumer<? super T> action, Executor on) {
        return super.acceptEitherAsync(other, stages.consumer(action), on);
    }

    @Override
    public CompletableFuture<Void> runAfterEither(CompletionStage<?> other, Runnable action) {
        return super.runAfterEither(other, stages.runnable(action));
    }

    @Override
    public CompletableFuture<Void> runAfterEitherAsync(CompletionStage<?> other, Runnable action) {
        return stages.async(on -> runAfterEitherAsync(other, action, on));
    }

    @Override
    public CompletableFuture<Void> runAfterEitherAsync(CompletionStage<?> other, Runnable action, Executor on) {
        return super.runAfterEitherAsync(other, stages.runnable(action), on);
    }

    @Override
    public <U> CompletableFuture<U> thenCompose(Function<? super T, ? extends CompletionStage<U>> action) {
        return super.thenCompose(stages.function(action));
    }

    @Override
    public <U> CompletableFuture<U> thenComposeAsync(Function<? super T, ? extends CompletionStage<U>> action) {
        return stages.async(on -> thenComposeAsync(action, on));
    }

    @Override
    public <U> CompletableFuture<U> thenComposeAsync(
            Function<? super T, ? extends CompletionStage<U>> action, Executor on) {
        return super.thenComposeAsync(stages.function(action), on);
    }

    @Override
    public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> action) {
        return super.whenComplete(stages.biConsumer(action));
    }

    @Override
    public CompletableFuture<T> whenCompleteAsync(BiConsumer<? super T, ? super Throwable> action) {
        return stages.async(on -> whenCompleteAsync(action, on));
    }

    @Override
    public CompletableFuture<T> whenCompleteAsync(BiConsumer<? super T, ? super Throwable> action, Executor on) {
        return super.whenCompleteAsync(stages.biConsumer(action), on);
    }

    @Override
    public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> action) {
        return super.handle(stages.biFunction(action));
    }

    @Override
    public <U> CompletableFuture<U> handleAsync(BiFunction<? super T, Throwable, ? extends U> action) {
        return stages.async(on -> handleAsync(action, on));
    }

    @Override
    public <U> CompletableFuture<U> handleAsync(BiFunction<? super T, Throwable, ? extends U> action, Executor on) {
        return super.handleAsync(stages.biFunction(action), on);
    }

    @Override
    public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> action) {
        return super.exceptionally(stages.function(action));
    }

    @Override
    public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> action) {
        return stages.async(on -> exceptionallyAsync(action, on));
    }

    @Override
    public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> action, Executor on) {
        return super.exceptionallyAsync(stages.function(action), on);
    }

    @Override
    public CompletableFuture<T> exceptionallyCompose(Function<Throwable, ? extends CompletionStage<T>> action) {
        return super.exceptionallyCompose(stages.function(action));
    }

    @Override
    public CompletableFuture<T> exceptionallyComposeAsync(Function<Throwable, ? extends CompletionStage<T>> action) {
        return stages.async(on -> exceptionallyComposeAsync(action, on));
    }

    @Override
    public CompletableFuture<T> exceptionallyComposeAsync(
            Function<Throwable, ? extends CompletionStage<T>> action, Executor on) {
        return super.exceptionallyComposeAsync(stages.function(action), on);
    }
}
