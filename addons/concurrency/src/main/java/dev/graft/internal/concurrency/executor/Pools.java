package dev.graft.internal.concurrency.executor;

import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.glassfish.concurro.ManagedExecutorServiceImpl;
import org.glassfish.concurro.ManagedScheduledExecutorServiceImpl;

/** Concurro's two pools behind one executor. Scheduled tasks have their own, since {@code maxAsync} is not to hold them up. */
final class Pools {
    private final ResourceDefinition definition;
    private final int queue;
    private final Threads threads;
    private final ManagedExecutorService owner;
    private final Prompt prompt;
    private final Timed timed;

    Pools(
            ResourceDefinition definition,
            Limits limits,
            Threads threads,
            ManagedContextService contexts,
            ManagedExecutorService owner) {
        this.definition = definition;
        this.queue = limits.queue();
        this.threads = threads;
        this.owner = owner;
        int unlimited = threads.areVirtual() ? Math.max(queue, limits.threads()) : limits.threads();
        this.prompt = new Prompt(definition.maxAsync() > 0 ? definition.maxAsync() : unlimited, contexts);
        this.timed = new Timed(contexts);
        threads.onTaskStart(() -> timed.keepOneSpare(unlimited));
    }

    private void configure(ThreadPoolExecutor pool) {
        pool.setKeepAliveTime(threads.areVirtual() ? 1 : 60, TimeUnit.SECONDS);
        pool.allowCoreThreadTimeOut(true);
        pool.setRejectedExecutionHandler((task, full) -> {
            throw refusal(full.isShutdown());
        });
    }

    private RejectedExecutionException refusal(boolean stopping) {
        return new RejectedExecutionException(Text.plain(definition.name()) + " refuses the task, since "
                + (stopping
                        ? "the application is stopping."
                        : queue + " others are waiting. Try again later, or raise " + Limits.QUEUE.key() + "."));
    }

    ManagedExecutorService prompt() {
        return prompt;
    }

    /** Its queue has no bound of its own. */
    ManagedScheduledExecutorService timedWithRoom() {
        if (timed.waiting() >= queue) {
            throw refusal(false);
        }
        return timed;
    }

    /** For the next run of a task that has been accepted, which a full queue must not end. */
    ManagedScheduledExecutorService timed() {
        return timed;
    }

    /** Whether no task is running, or waiting for a thread. */
    boolean isIdle() {
        return prompt.isIdle() && timed.isIdle();
    }

    /** Cancels the tasks that wait, and interrupts those that run. */
    void stop() {
        // Before the interrupt, after which a thread would take the next task.
        List<Runnable> dropped = prompt.drain();
        Stream.concat(dropped.stream(), timed.drain().stream()).forEach(task -> ((Future<?>) task).cancel(false));
        threads.stop();
        prompt.shutdownNow();
        timed.shutdownNow();
        if (!dropped.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .warning("The application stops, and " + Text.plain(definition.name()) + " cancels "
                            + Text.count(dropped.size(), "task") + " that had not begun.");
        }
    }

    @SuppressWarnings("unchecked") // Concurro overrides a generic method with a raw one.
    private final class Prompt extends ManagedExecutorServiceImpl {
        Prompt(int size, ManagedContextService contexts) {
            super(
                    definition.name(),
                    threads,
                    0,
                    false,
                    size,
                    size,
                    1,
                    TimeUnit.MINUTES,
                    0,
                    contexts,
                    RejectPolicy.ABORT,
                    new LinkedBlockingQueue<>(queue));
            configure(threadPoolExecutor);
        }

        boolean isIdle() {
            return threadPoolExecutor.getQueue().isEmpty() && threadPoolExecutor.getActiveCount() == 0;
        }

        List<Runnable> drain() {
            shutdown();
            List<Runnable> waiting = new ArrayList<>();
            threadPoolExecutor.getQueue().drainTo(waiting);
            return waiting;
        }

        @Override
        public ManagedExecutorService getExecutorForTaskListener() {
            return owner;
        }
    }

    private final class Timed extends ManagedScheduledExecutorServiceImpl {
        Timed(ManagedContextService contexts) {
            super(definition.name(), threads, 0, false, 1, 1, TimeUnit.MINUTES, 0, contexts, RejectPolicy.ABORT);
            configure(threadPoolExecutor);
            threadPoolExecutor.setRemoveOnCancelPolicy(true);
        }

        /** A pool that began with its full size would start another thread for each run of a periodic task. */
        synchronized void keepOneSpare(int most) {
            int size = threadPoolExecutor.getCorePoolSize();
            if (size < most && threadPoolExecutor.getActiveCount() >= size) {
                threadPoolExecutor.setCorePoolSize(size + 1);
                threadPoolExecutor.prestartCoreThread();
            }
        }

        boolean isIdle() {
            return threadPoolExecutor.getActiveCount() == 0;
        }

        int waiting() {
            return threadPoolExecutor.getQueue().size();
        }

        List<Runnable> drain() {
            List<Runnable> waiting = List.copyOf(threadPoolExecutor.getQueue());
            shutdown();
            return waiting;
        }

        @Override
        public ManagedExecutorService getExecutorForTaskListener() {
            return owner;
        }
    }
}
