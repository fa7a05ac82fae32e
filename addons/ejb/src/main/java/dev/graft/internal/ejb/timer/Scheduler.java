package dev.graft.internal.ejb.timer;

import dev.graft.internal.addon.TestMode;
import dev.graft.internal.ejb.call.Workers;
import dev.graft.internal.ejb.timer.store.NextExpiry;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.text.Text;
import jakarta.ejb.EJBException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Watches the stores, and hands each timer that is due to a thread. No timer runs twice at once. */
final class Scheduler implements TestMode.Scheduled {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** How soon the timers of other nodes, and a change of the system's clock, are noticed. */
    private static final long POLL_MILLIS = 1000;

    /** How soon the timers of a copy of the application are taken over once it has stopped. */
    private static final long GATHER_MILLIS = 10_000;

    /** A timer that falls further behind than this skips to the present. */
    private static final long CATCH_UP_MILLIS = 60_000;

    private final Timers timers;
    private final Retries retries;
    private final FailureQuota quota;
    private final Workers watcher;
    private final List<Lane> lanes;
    private final Semaphore threads;
    private final Semaphore wakes = new Semaphore(0);
    private final Set<String> running = ConcurrentHashMap.newKeySet();
    private volatile long started;
    private volatile boolean stopping;
    private long gathered;

    /** Of the time-outs that {@code threads} allows at once, up to {@code persistentThreads} are those of persistent timers. */
    Scheduler(Timers timers, int threads, int persistentThreads) {
        ClassLoader loader = timers.services().loader();
        this.timers = timers;
        this.retries = new Retries(timers::now);
        this.quota = new FailureQuota(timers::now);
        this.threads = new Semaphore(threads, true);
        this.watcher = new Workers("graft-timers", 1, 1, loader);
        this.lanes = List.of(
                new Lane(false, new Workers("graft-timeout", threads, Integer.MAX_VALUE, loader)),
                new Lane(true, new Workers("graft-timeout-persistent", persistentThreads, Integer.MAX_VALUE, loader)));
    }

    void start() {
        started = timers.now();
        watcher.execute(this::watch);
    }

    void reset() {
        retries.forgetAll();
        quota.reportAll();
    }

    @Override
    public long nextTime() {
        return Stream.of(false, true)
                .flatMap(this::idle)
                .mapToLong(retries::timeOf)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    @Override
    public void runNext() {
        long time = nextTime();
        for (boolean persistent : List.of(false, true)) {
            NextExpiry due = idle(persistent)
                    .filter(each -> retries.timeOf(each) == time)
                    .findFirst()
                    .orElse(null);
            if (due != null) {
                running.add(due.id());
                work(due, persistent);
                return;
            }
        }
    }

    private Stream<NextExpiry> idle(boolean persistent) {
        return timers.store(persistent).dueBy(Long.MAX_VALUE).stream().filter(due -> !running.contains(due.id()));
    }

    void wake() {
        wakes.release();
    }

    BooleanSupplier drain() {
        stopping = true;
        wake();
        lanes.forEach(lane -> lane.workers.beImpatient());
        return running::isEmpty;
    }

    void stop() {
        stopping = true;
        wake();
        List<Runnable> unused = watcher.stop();
        for (Lane lane : lanes) {
            unused = lane.workers.stop();
        }
        quota.reportAll();
    }

    private void watch() {
        gathered = timers.now();
        while (!stopping) {
            Callbacks.runAndLog("Looking after the timers", this::tidyUp);
            long horizon = timers.now() + POLL_MILLIS;
            long next = horizon;
            for (Lane lane : lanes) {
                next = Math.min(next, lane.dispatch(horizon));
            }
            try {
                boolean unused = wakes.tryAcquire(Math.min(POLL_MILLIS, next - timers.now()), TimeUnit.MILLISECONDS);
                wakes.drainPermits();
            } catch (InterruptedException e) {
                // A driver may have left the flag set. Only the stop ends this thread.
                LOG.log(Level.FINE, "The thread that watches the timers was interrupted", e);
            }
        }
    }

    private void tidyUp() {
        quota.reportEndedPeriods();
        if (timers.now() - gathered > GATHER_MILLIS) {
            gathered = timers.now();
            timers.gather();
        }
    }

    private void workInTurn(NextExpiry due, boolean persistent) {
        threads.acquireUninterruptibly();
        try {
            work(due, persistent);
        } finally {
            threads.release();
        }
    }

    private void work(NextExpiry due, boolean persistent) {
        try {
            if (!stopping) {
                fire(due, persistent);
            }
        } catch (RuntimeException | Error e) {
            retries.pause(due, POLL_MILLIS);
            LOG.log(
                    quota.admits("The attempts to fire a timer") ? Level.WARNING : Level.FINE,
                    "The timer " + due.id() + " could not be fired, and is tried again",
                    e);
        } finally {
            running.remove(due.id());
            wake();
        }
    }

    private void fire(NextExpiry due, boolean persistent) {
        TimerData timer = timers.store(persistent).find(due.id());
        if (timer == null || timer.due() != due.time()) {
            retries.pause(due, POLL_MILLIS);
            return;
        }
        TimedBean bean = timers.bean(timer.bean());
        Method method = bean == null ? null : bean.methodOf(timer);
        if (bean == null || method == null) {
            String owner = "the session bean " + Text.quoted(timer.bean());
            LOG.log(
                    quota.admits("The timers of " + owner) ? Level.WARNING : Level.FINE,
                    "A timer of " + owner
                            + " is due, and the application has no method for it. It is kept. Restore the bean, or cancel it through getAllTimers().");
            retries.pauseForGood(due);
            return;
        }
        long now = timers.now();
        // All that were missed while the application was down fire as one.
        TimerData next = timer.after(now - timer.due() > CATCH_UP_MILLIS ? now : persistent ? started : timer.due());
        TimeoutAttempt attempt = new TimeoutAttempt(timers, persistent, timer, next, method, quota);
        RuntimeException failure = null;
        try {
            if (attempt.run(bean.component()) != TimeoutAttempt.Outcome.FAILED) {
                retries.pause(due, POLL_MILLIS);
                return;
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        retries.failed(due, attempt, failure);
    }

    /** The timers of one store, and the threads that fire them. */
    private final class Lane {
        private final boolean persistent;
        private final Workers workers;
        private Set<NextExpiry> waiting = Set.of();
        private boolean failing;

        Lane(boolean persistent, Workers workers) {
            this.persistent = persistent;
            this.workers = workers;
        }

        /** Returns when to look again. It throws nothing, since the watcher has to go on. */
        long dispatch(long horizon) {
            try {
                // Each task wakes the watcher when it ends.
                long next = workers.hasWaitingTasks() || (persistent && !timers.settle()) ? horizon : handOut(horizon);
                failing = false;
                return next;
            } catch (RuntimeException | Error e) {
                LOG.log(
                        failing ? Level.FINE : Level.WARNING,
                        e instanceof EJBException
                                ? "Persistent timers wait until their database answers again"
                                : "Graft cannot look for the timers that are due, and goes on trying",
                        e);
                failing = true;
                return horizon;
            }
        }

        private long handOut(long horizon) {
            List<NextExpiry> all = timers.store(persistent).dueBy(horizon);
            Set<NextExpiry> now = new HashSet<>(all);
            waiting.stream().filter(due -> !now.contains(due)).forEach(retries::forget);
            waiting = now;
            long next = horizon;
            for (NextExpiry due : all) {
                if (running.contains(due.id())) {
                    continue;
                }
                long time = retries.timeOf(due);
                if (time > timers.now()) {
                    next = Math.min(next, time);
                } else {
                    handOut(due);
                }
            }
            return next;
        }

        private void handOut(NextExpiry due) {
            running.add(due.id());
            try {
                workers.execute(() -> workInTurn(due, persistent));
            } catch (RuntimeException | Error noThread) {
                running.remove(due.id());
                throw noThread;
            }
        }
    }
}
