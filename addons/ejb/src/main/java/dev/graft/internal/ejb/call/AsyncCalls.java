package dev.graft.internal.ejb.call;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.text.Text;
import dev.graft.spi.Caller;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import jakarta.ejb.EJBException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The threads and the queue for the asynchronous calls of one application. */
public final class AsyncCalls {
    public static final Setting THREADS = new Setting("graft.ejb.asyncThreads", Setting.Format.COUNT, "16");
    public static final Setting QUEUE = new Setting("graft.ejb.asyncQueue", Setting.Format.COUNT, "10000");

    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Supplier<Workers> pools;
    private volatile Workers workers;
    private final Callers callers;

    public AsyncCalls(Settings settings, ClassLoader loader, Callers callers) {
        int threads = (int) settings.number(THREADS);
        int queue = (int) settings.number(QUEUE);
        this.pools = () -> new Workers("graft-async", threads, queue, loader);
        this.workers = pools.get();
        this.callers = callers;
    }

    /** The step that hands the rest of a call to another thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // The client gets it.
    public Step dispatching(Method method, Step next) {
        return call -> {
            Task task = new Task(method, next, call, callers, callers.snapshot(), new AsyncOutcome());
            call.outcome = method.getReturnType() == void.class ? null : task.outcome();
            try {
                workers.execute(task);
            } catch (RejectedExecutionException e) {
                throw new EJBException(Names.of(method) + " was not called, since "
                        + (workers.isStopping()
                                ? "the application is stopping."
                                : "too many asynchronous calls are waiting. Try again later, or raise " + QUEUE.key()
                                        + " or " + THREADS.key() + "."));
            }
            return call.outcome;
        };
    }

    /** The step that takes the value out of the future that the bean has returned. */
    public static Step unwrapping(Step next) {
        return call -> {
            try {
                return next.run(call) instanceof Future<?> returned ? returned.get() : null;
            } catch (ExecutionException e) {
                throw e.getCause() instanceof Exception cause ? cause : e;
            }
        };
    }

    /** Takes calls again after a stop. */
    public void begin() {
        if (workers.isStopping()) {
            workers = pools.get();
        }
    }

    /** Returns what tells whether all calls are finished. It goes on taking new ones, which a request may wait for. */
    public BooleanSupplier drain() {
        workers.beImpatient();
        return workers::isIdle;
    }

    /** Gives the calls that are running or waiting some time, and cancels the rest. */
    public void stop() {
        List<Runnable> dropped = workers.stop();
        dropped.forEach(task -> ((Task) task).outcome().cancel(false));
        if (!dropped.isEmpty()) {
            LOG.warning("The application stops, and drops " + Text.count(dropped.size(), "asynchronous call")
                    + " that had not begun.");
        }
    }

    private record Task(Method method, Step next, Call call, Callers callers, Caller caller, AsyncOutcome outcome)
            implements Runnable {
        @Override
        public void run() {
            if (!outcome.begin()) {
                return;
            }
            try (Callers.Entry identity = callers.actAs(caller)) {
                outcome.complete(next.run(call));
            } catch (Exception | Error e) {
                outcome.fail(e);
                if (call.outcome == null && !call.hasFailed()) {
                    LOG.log(Level.WARNING, "The asynchronous call of " + Names.of(method) + " has failed", e);
                }
            }
        }
    }
}
