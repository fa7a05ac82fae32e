package dev.graft.internal.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares numbered steps between the calling thread and a few others, which have ended when it returns. */
final class ParallelSteps {
    /** More would wait for each other, since a jar is read under one lock. */
    private static final int MOST_THREADS = 4;

    private static final int STEPS_WORTH_A_THREAD = 500;

    private ParallelSteps() {}

    static int threadsFor(int steps) {
        int cores = Runtime.getRuntime().availableProcessors();
        return Math.max(1, Math.min(steps / STEPS_WORTH_A_THREAD, Math.min(cores, MOST_THREADS)));
    }

    /** Takes each step from 0 to {@code steps} once, with a worker for each thread. Throws what one of them throws. */
    static void run(int steps, int threads, Supplier<IntConsumer> newWorker) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                IntConsumer worker = newWorker.get();
                for (int step = next.getAndIncrement(); step < steps; step = next.getAndIncrement()) {
                    worker.accept(step);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(steps);
            }
        };
        List<Thread> others = new ArrayList<>();
        try {
            while (others.size() < threads - 1) {
                Thread thread = new Thread(null, work, "graft-discovery", 0, false);
                others.add(thread);
                thread.start();
            }
            work.run();
        } finally {
            others.forEach(ParallelSteps::join);
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Goes on waiting after an interrupt, since the result would have gaps. */
    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
