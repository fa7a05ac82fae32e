package dev.graft.internal.concurrency.executor;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.concurrency.context.ThreadContexts;
import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.Trigger;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.glassfish.concurro.AbstractManagedExecutorServiceAdapter;

/** An executor of the application, scheduled or not. Concurro runs its tasks, and refuses its lifecycle methods. */
public final class ManagedExecutor extends AbstractManagedExecutorServiceAdapter
        implements ManagedScheduledExecutorService {
    private final String name;
    private final ManagedContextService contexts;
    private final Pools pools;
    private final Stages stages;
    private final Repetitions repetitions = new Repetitions();

    public ManagedExecutor(ResourceDefinition definition, Limits limits, Threads threads, ThreadContexts captured) {
        this.name = definition.name();
        this.contexts = new ManagedContextService(definition.contextService(), captured, () -> this);
        this.pools = new Pools(definition, limits, threads, contexts, this);
        this.stages = new Stages(this, contexts);
    }

    public void stop() {
        pools.stop();
    }

    /** Lets no repeating task run again. A single one with a delay is left, since a request may wait for it. */
    public void endRepetitions() {
        repetitions.end();
    }

    public boolean isIdle() {
        return pools.isIdle();
    }

    /** Schedules one run of a repeating task. Only the first can find the queue full, since the others take its place. */
    public ScheduledFuture<?> scheduleRun(Runnable run, long delayMillis, boolean first) {
        return repetitions.add(passing(
                run,
                () -> (first ? pools.timedWithRoom() : pools.timed())
                        .schedule(GuardedListener.around(run), delayMillis, TimeUnit.MILLISECONDS)));
    }

    private static <T> T passing(Object task, Supplier<T> submit) {
        return ThreadContexts.withProperties(
                task instanceof ManagedTask managed ? managed.getExecutionProperties() : null, submit);
    }

    /** Nobody has its future, so a failure would pass unseen. */
    @Override
    public void execute(Runnable task) {
        requireNonNull(task, "task");
        boolean watched = task instanceof ManagedTask managed && managed.getManagedTaskListener() != null;
        Future<?> unused = passing(
                task, () -> pools.prompt().submit(watched ? GuardedListener.around(task) : new Logged(task, name)));
    }

    @Override
    public Future<?> submit(Runnable task) {
        return passing(task, () -> pools.prompt().submit(GuardedListener.around(task)));
    }

    @Override
    public <T> Future<T> submit(Runnable task, T result) {
        return passing(task, () -> pools.prompt().submit(GuardedListener.around(task), result));
    }

    @Override
    public <T> Future<T> submit(Callable<T> task) {
        return passing(task, () -> pools.prompt().submit(GuardedListener.around(task)));
    }

    @Override
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
        return pools.prompt().invokeAll(GuardedListener.around(tasks));
    }

    @Override
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException {
        return pools.prompt().invokeAll(GuardedListener.around(tasks), timeout, unit);
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks) throws InterruptedException, ExecutionException {
        return pools.prompt().invokeAny(GuardedListener.around(tasks));
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return pools.prompt().invokeAny(GuardedListener.around(tasks), timeout, unit);
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, Trigger trigger) {
        return new TriggeredTask<>(this, task, Executors.callable(task), trigger);
    }

    @Override
    public <V> ScheduledFuture<V> schedule(Callable<V> task, Trigger trigger) {
        return new TriggeredTask<>(this, task, task, trigger);
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return passing(task, () -> pools.timedWithRoom().schedule(GuardedListener.around(task), delay, unit));
    }

    @Override
    public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return passing(task, () -> pools.timedWithRoom().schedule(GuardedListener.around(task), delay, unit));
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        return repetitions.add(passing(
                task,
                () -> pools.timedWithRoom().scheduleAtFixedRate(GuardedListener.around(task), delay, period, unit)));
    }

    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long pause, TimeUnit unit) {
        return repetitions.add(passing(
                task,
                () -> pools.timedWithRoom().scheduleWithFixedDelay(GuardedListener.around(task), delay, pause, unit)));
    }

    @Override
    public ContextService getContextService() {
        return contexts;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new ContextualFuture<>(stages);
    }

    @Override
    public <U> CompletableFuture<U> completedFuture(U value) {
        return copy(CompletableFuture.completedFuture(value));
    }

    @Override
    public <U> CompletionStage<U> completedStage(U value) {
        return completedFuture(value);
    }

    @Override
    public <U> CompletableFuture<U> failedFuture(Throwable failure) {
        return copy(CompletableFuture.<U>failedFuture(failure));
    }

    @Override
    public <U> CompletionStage<U> failedStage(Throwable failure) {
        return failedFuture(failure);
    }

    @Override
    public <T> CompletableFuture<T> copy(CompletableFuture<T> stage) {
        return new ContextualFuture<T>(stages).following(stage);
    }

    @Override
    public <T> CompletionStage<T> copy(CompletionStage<T> stage) {
        return new ContextualFuture<T>(stages).following(stage);
    }

    @Override
    public CompletableFuture<Void> runAsync(Runnable action) {
        Runnable contextual = stages.runnable(action);
        CompletableFuture<Void> start = newIncompleteFuture();
        return ((ContextualFuture<Void>) start).completeWith(() -> {
            contextual.run();
            return null;
        });
    }

    @Override
    public <U> CompletableFuture<U> supplyAsync(Supplier<U> action) {
        return this.<U>newIncompleteFuture().completeAsync(action);
    }

    @Override
    public String toString() {
        return name;
    }

    private record Logged(Runnable task, String executor) implements Runnable {
        @Override
        public void run() {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                Logger.getLogger("dev.graft")
                        .log(Level.WARNING, "A task of " + Text.plain(executor) + " has failed", e);
            }
        }

        @Override
        public String toString() {
            return task.toString();
        }
    }
}
