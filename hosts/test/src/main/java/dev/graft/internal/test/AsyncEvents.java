package dev.graft.internal.test;

import dev.graft.internal.weld.EventExecutor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The threads of asynchronous observers. A test ends after them, or they would reach the beans of the next. */
final class AsyncEvents extends EventExecutor {
    private static final int THREADS = 8;
    private static final int PATIENCE_SECONDS = 30;
    /** Each task is a party, and so is whoever waits. */
    private final Phaser pending = new Phaser(1);

    private final ThreadPoolExecutor threads;

    AsyncEvents(ClassLoader loader) {
        threads =
                new ThreadPoolExecutor(THREADS, THREADS, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, "graft-test-events");
                    thread.setDaemon(true);
                    thread.setContextClassLoader(loader);
                    return thread;
                }) {
                    @Override
                    public void execute(Runnable task) {
                        pending.register();
                        super.execute(task);
                    }

                    @Override
                    protected void afterExecute(Runnable task, @Nullable Throwable failure) {
                        pending.arriveAndDeregister();
                    }
                };
    }
    /** False if one is still running. */
    boolean awaitAll() {
        try {
            pending.awaitAdvanceInterruptibly(pending.arrive(), PATIENCE_SECONDS, TimeUnit.SECONDS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (TimeoutException e) {
            Logger.getLogger("dev.graft")
                    .warning("An asynchronous observer still runs " + PATIENCE_SECONDS
                            + " seconds after its test. The next test gets another container.");
            return false;
        }
    }

    @Override
    public ExecutorService getTaskExecutor() {
        return threads;
    }

    @Override
    protected int getThreadPoolSize() {
        return THREADS;
    }
}
