package dev.graft.internal.concurrency.executor;

import dev.graft.internal.problem.Callbacks;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.ManagedTaskListener;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A task's listener, kept from failing the pool's thread, which would leave the task's future unfinished for good.
 *
 * @param listener the task's own, if it has one
 * @param original the task as the application knows it
 */
record GuardedListener(@Nullable ManagedTaskListener listener, Object original) implements ManagedTaskListener {
    static GuardedListener of(Object task) {
        return new GuardedListener(task instanceof ManagedTask managed ? managed.getManagedTaskListener() : null, task);
    }

    static Runnable around(Runnable task) {
        return task instanceof ManagedTask ? ManagedExecutors.managedTask(task, of(task)) : task;
    }

    static <T> Callable<T> around(Callable<T> task) {
        return task instanceof ManagedTask ? ManagedExecutors.managedTask(task, of(task)) : task;
    }

    static <T> List<Callable<T>> around(Collection<? extends Callable<T>> tasks) {
        return tasks.stream().map(GuardedListener::<T>around).toList();
    }

    private void tell(Consumer<ManagedTaskListener> event) {
        if (listener != null) {
            Callbacks.runAndLog("The listener of a task", () -> event.accept(listener));
        }
    }

    @Override
    public void taskSubmitted(Future<?> future, ManagedExecutorService executor, Object task) {
        tell(own -> own.taskSubmitted(future, executor, original));
    }

    @Override
    public void taskStarting(Future<?> future, ManagedExecutorService executor, Object task) {
        tell(own -> own.taskStarting(future, executor, original));
    }

    @Override
    public void taskAborted(Future<?> future, ManagedExecutorService executor, Object task, Throwable cause) {
        tell(own -> own.taskAborted(future, executor, original, cause));
    }

    @Override
    public void taskDone(Future<?> future, ManagedExecutorService executor, Object task, @Nullable Throwable failure) {
        tell(own -> own.taskDone(future, executor, original, failure));
    }
}
