package dev.graft.internal.ejb.call;

import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;

/** A bounded pool whose threads come when they are needed, and end with the application. */
public final class Workers {
    private static final long PATIENCE_SECONDS = 10;

    private final String name;
    private final ThreadPoolExecutor pool;
    private volatile boolean impatient;

    public Workers(String name, int threads, int queue, ClassLoader loader) {
        this.name = name;
        AtomicInteger count = new AtomicInteger();
        pool = new ThreadPoolExecutor(threads, threads, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(queue), task -> {
            // It must inherit nothing from the request that happens to start it.
            Thread thread = new Thread(null, task, name + "-" + count.incrementAndGet(), 0, false);
            thread.setContextClassLoader(loader);
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
    }

    public void execute(Runnable task) {
        pool.execute(task);
    }

    public boolean hasWaitingTasks() {
        return !pool.getQueue().isEmpty();
    }

    public boolean isIdle() {
        return pool.getActiveCount() == 0 && !hasWaitingTasks();
    }

    /** Says that the tasks are being given their time ahead of the stop, which is then to interrupt them at once. */
    public void beImpatient() {
        impatient = true;
    }

    public boolean isStopping() {
        return pool.isShutdown();
    }

    /** Waits for its tasks, and interrupts those that take too long. Returns those that have not begun. */
    public List<Runnable> stop() {
        if (pool.isShutdown()) {
            return List.of();
        }
        pool.shutdown();
        if (impatient ? isIdle() && awaitEnd() : awaitEnd()) {
            return List.of();
        }
        List<Runnable> dropped = pool.shutdownNow();
        if (!awaitEnd()) {
            Logger.getLogger("dev.graft")
                    .warning(
                            "A thread of " + name
                                    + " is still at work, though the application stops and has interrupted it. Have long methods check Thread.interrupted().");
        }
        return dropped;
    }

    private boolean awaitEnd() {
        try {
            return pool.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
