package dev.graft.internal.concurrency.executor;

import dev.graft.internal.concurrency.context.ThreadContexts;
import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.ManageableThread;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.glassfish.concurro.ManagedThreadFactoryImpl;
import org.glassfish.concurro.internal.ManagedFutureTask;
import org.glassfish.concurro.spi.ContextHandle;
import org.jspecify.annotations.Nullable;

/** Makes the threads of one resource, tells of tasks that hang, and ends the threads at the stop. */
public final class Threads extends ManagedThreadFactoryImpl {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final ResourceDefinition definition;
    private final ClassLoader loader;
    private final int priority;
    private final long hungAfterMillis;
    private final @Nullable ThreadFactory virtual;
    private final AtomicInteger count = new AtomicInteger();
    private final Map<Thread, Future<?>> watched = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor watch;
    private volatile Runnable onTaskStart = () -> {};

    public Threads(ResourceDefinition definition, ClassLoader loader) {
        super(definition.name());
        this.definition = definition;
        this.loader = loader;
        this.priority = definition.priority();
        this.hungAfterMillis = definition.hungAfterMillis();
        this.virtual = definition.isVirtual() && Runtime.version().feature() >= 21 ? virtualThreads() : null;
        this.watch = new ScheduledThreadPoolExecutor(1, this);
        watch.setRemoveOnCancelPolicy(true);
    }

    private static ThreadFactory virtualThreads() {
        try {
            Class<?> builder = Class.forName("java.lang.Thread$Builder");
            Object virtual = Thread.class.getMethod("ofVirtual").invoke(null);
            builder.getMethod("inheritInheritableThreadLocals", boolean.class).invoke(virtual, false);
            return (ThreadFactory) builder.getMethod("factory").invoke(virtual);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This Java has no virtual threads", e);
        }
    }

    void onTaskStart(Runnable action) {
        onTaskStart = action;
    }

    boolean areVirtual() {
        return virtual != null;
    }

    /** What an application is given, whose threads all have the same contexts. */
    public ManagedThreadFactory with(ThreadContexts contexts, ContextHandle captured) {
        return new Factory(contexts, captured);
    }

    /** Concurro's own threads would inherit the thread-locals of the request that happens to start them. */
    @Override
    @SuppressWarnings("ThreadPriorityCheck") // The application has asked for it.
    protected Thread createThread(Runnable task, @Nullable ContextHandle none) {
        Runnable tracked = () -> {
            try {
                task.run();
            } finally {
                removeThread(Thread.currentThread());
            }
        };
        Thread thread = virtual != null ? virtual.newThread(tracked) : new Platform(tracked);
        thread.setPriority(priority);
        return named(thread);
    }

    private <T extends Thread> T named(T thread) {
        thread.setName("graft-" + getName().replaceFirst(".*/", "") + "-" + count.incrementAndGet());
        thread.setContextClassLoader(loader);
        thread.setUncaughtExceptionHandler((ended, failure) ->
                LOG.log(Level.WARNING, "The thread " + Text.plain(ended.getName()) + " has failed", failure));
        return thread;
    }

    @Override
    public void taskStarting(Thread thread, ManagedFutureTask<?> task) {
        onTaskStart.run();
        if (hungAfterMillis > 0 && !watch.isShutdown()) {
            watched.put(thread, watch.schedule(() -> warn(thread, task), hungAfterMillis, TimeUnit.MILLISECONDS));
        }
    }

    private void warn(Thread thread, ManagedFutureTask<?> task) {
        Throwable where = new Throwable("Where it is now");
        where.setStackTrace(thread.getStackTrace());
        LOG.log(
                Level.WARNING,
                definition + " has a task that seems to hang: " + Text.plain(task.getTaskIdentityName())
                        + " has run for more than " + hungAfterMillis + " ms.",
                where);
    }

    @Override
    public void taskDone(Thread thread) {
        Future<?> warning = watched.remove(thread);
        if (warning != null) {
            warning.cancel(false);
        }
    }

    @Override
    protected void shutdown(Thread thread) {
        if (thread instanceof Platform platform) {
            platform.shutdown = true;
        }
    }

    @Override
    public void stop() {
        watch.shutdownNow();
        super.stop();
    }

    /** Waits for the threads that {@link #stop} has interrupted, up to a moment by {@link System#nanoTime}. */
    public void awaitEnd(long deadline) {
        try {
            for (Thread thread : getThreads()) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
                if (thread.isAlive()) {
                    LOG.warning(
                            "The thread " + Text.plain(thread.getName())
                                    + " is still at work, though the application stops and has interrupted it. Have long tasks check Thread.interrupted(), and shut your own pools down.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    protected ForkJoinWorkerThread createWorkerThread(ForkJoinPool pool, @Nullable ContextHandle none) {
        return named(new Worker(pool));
    }

    private static final class Platform extends Thread implements ManageableThread {
        private volatile boolean shutdown;

        Platform(Runnable task) {
            super(null, task, "", 0, false);
        }

        @Override
        public boolean isShutdown() {
            return shutdown;
        }
    }

    private final class Worker extends ForkJoinWorkerThread {
        private Runnable begin = () -> {};

        Worker(ForkJoinPool pool) {
            super(pool);
        }

        @Override
        protected void onStart() {
            begin.run();
        }

        @Override
        protected void onTermination(@Nullable Throwable failure) {
            removeThread(this);
        }
    }

    private final class Factory implements ManagedThreadFactory {
        private final ThreadContexts contexts;
        private final ContextHandle captured;

        Factory(ThreadContexts contexts, ContextHandle captured) {
            this.contexts = contexts;
            this.captured = captured;
        }

        @Override
        public Thread newThread(Runnable task) {
            return Threads.this.newThread(() -> {
                ContextHandle applied = contexts.setup(captured);
                try {
                    task.run();
                } finally {
                    contexts.reset(applied);
                }
            });
        }

        @Override
        public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
            Worker worker = (Worker) Threads.this.newThread(pool);
            worker.begin = () -> contexts.setup(captured);
            return worker;
        }
    }
}
