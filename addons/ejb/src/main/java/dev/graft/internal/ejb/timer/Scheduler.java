package dev.graft.internal.ejb.timer;

import dev.graft.internal.addon.TestMode;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.call.Workers;
import dev.graft.internal.ejb.timer.store.NextExpiry;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.ejb.timer.store.TimerStore;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.text.Text;
import jakarta.ejb.EJBException;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches the stores, and hands each timer that is due to a thread. No timer runs twice at once. */
final class Scheduler implements TestMode.Scheduled {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** How soon the timers of other nodes, and a change of the system's clock, are noticed. */
    private static final long POLL_MILLIS = 1000;

    /** How soon the timers of a copy of the application are taken over once it has stopped. */
    private static final long GATHER_MILLIS = 10_000;

    /** A timer that falls further behind than this skips to the present. */
    private static final long CATCH_UP_MILLIS = 60_000;

    /** The pause after each failure of an expiry. The last is repeated. */
    private static final List<Long> PAUSES = List.of(100L, 1000L, 5000L, 15_000L, 60_000L, 600_000L);

    private final Timers timers;
    private final Workers watcher;
    private final Workers workers;
    private final Semaphore wakes = new Semaphore(0);
    private final Set<String> running = ConcurrentHashMap.newKeySet();
    private final Map<NextExpiry, Pause> paused = new ConcurrentHashMap<>();
    private volatile long started;
    private volatile boolean stopping;
    private boolean unreachable;

    Scheduler(Timers timers, int threads) {
        this.timers = timers;
        this.watcher = new Workers("graft-timers", 1, 1, timers.services().loader());
        this.workers = new Workers(
                "graft-timeout", threads, Integer.MAX_VALUE, timers.services().loader());
    }

    void start() {
        started = timers.now();
        watcher.execute(this::watch);
    }

    void reset() {
        paused.clear();
    }

    @Override
    public long nextTime() {
        return Stream.of(false, true)
                .flatMap(this::idle)
                .mapToLong(this::timeOf)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    @Override
    public void runNext() {
        long time = nextTime();
        for (boolean persistent : List.of(false, true)) {
            NextExpiry due = idle(persistent)
                    .filter(each -> timeOf(each) == time)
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

    private long timeOf(NextExpiry due) {
        return Math.max(due.time(), paused.getOrDefault(due, Pause.NONE).until());
    }

    void wake() {
        wakes.release();
    }

    void stop() {
        stopping = true;
        wake();
        List<Runnable> unused = watcher.stop();
        unused = workers.stop();
    }

    private void watch() {
        long gathered = timers.now();
        try {
            while (!stopping) {
                if (timers.now() - gathered > GATHER_MILLIS) {
                    gathered = timers.now();
                    Callbacks.runAndLog("Taking over timers", timers::gather);
                }
                long horizon = timers.now() + POLL_MILLIS;
                // Each task wakes this thread when it ends.
                long next = workers.hasWaitingTasks() ? horizon : dispatch(horizon);
                boolean unused = wakes.tryAcquire(Math.min(POLL_MILLIS, next - timers.now()), TimeUnit.MILLISECONDS);
                wakes.drainPermits();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns when to look again. */
    private long dispatch(long horizon) {
        long next = horizon;
        Set<NextExpiry> seen = new HashSet<>();
        for (boolean persistent : List.of(false, true)) {
            for (NextExpiry due : dueBy(persistent, horizon)) {
                seen.add(due);
                if (running.contains(due.id())) {
                    continue;
                }
                long time = timeOf(due);
                if (time > timers.now()) {
                    next = Math.min(next, time);
                } else {
                    running.add(due.id());
                    workers.execute(() -> work(due, persistent));
                }
            }
        }
        paused.keySet().retainAll(seen);
        return next;
    }

    private List<NextExpiry> dueBy(boolean persistent, long horizon) {
        try {
            List<NextExpiry> due = timers.store(persistent).dueBy(horizon);
            unreachable &= !persistent;
            return due;
        } catch (EJBException e) {
            LOG.log(
                    unreachable ? Level.FINE : Level.WARNING,
                    "Persistent timers wait until their database answers again",
                    e);
            unreachable = true;
            return List.of();
        }
    }

    private void work(NextExpiry due, boolean persistent) {
        try {
            if (!stopping) {
                fire(due, persistent);
            }
        } catch (RuntimeException | Error e) {
            LOG.log(Level.WARNING, "The timer " + due.id() + " could not be fired, and is tried again", e);
            pause(due, POLL_MILLIS, 0);
        } finally {
            running.remove(due.id());
            wake();
        }
    }

    private void fire(NextExpiry due, boolean persistent) {
        TimerData timer = timers.store(persistent).find(due.id());
        if (timer == null || timer.due() != due.time()) {
            pause(due, POLL_MILLIS, 0);
            return;
        }
        TimedBean bean = timers.bean(timer.bean());
        Method method = bean == null ? null : bean.methodOf(timer);
        if (bean == null || method == null) {
            LOG.warning(
                    "A timer of the session bean " + Text.quoted(timer.bean())
                            + " is due, and the application has no method for it. It is kept. Restore the bean, or cancel it through getAllTimers().");
            paused.put(due, new Pause(Long.MAX_VALUE, 0));
            return;
        }
        long now = timers.now();
        // All that were missed while the application was down fire as one.
        TimeoutAttempt firing = new TimeoutAttempt(
                timers,
                persistent,
                timer,
                timer.after(now - timer.due() > CATCH_UP_MILLIS ? now : persistent ? started : timer.due()));
        RuntimeException failure = null;
        try {
            TimeoutAttempt.Outcome outcome = firing.run(bean.component(), method);
            if (outcome != TimeoutAttempt.Outcome.FAILED) {
                pause(due, POLL_MILLIS, 0);
                return;
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        retryOrSkip(due, timers.store(persistent), firing.next(), method, failure);
    }

    /** A timer that repeats goes on to its next expiry in the end. One that does not is tried for as long as it exists. */
    private void retryOrSkip(
            NextExpiry due,
            TimerStore store,
            @Nullable TimerData next,
            Method method,
            @Nullable RuntimeException failure) {
        int failures = paused.getOrDefault(due, Pause.NONE).failures() + 1;
        long millis = PAUSES.get(Math.min(failures, PAUSES.size()) - 1);
        String what = "The time-out of " + Names.of(method) + " for " + Instant.ofEpochMilli(due.time())
                + (failure == null
                        ? " was rolled back"
                        : " has failed with "
                                + Text.plain(Causes.rootOf(failure).toString()));
        if (next != null && (failures >= PAUSES.size() || (failures >= 3 && next.due() <= timers.now() + millis))) {
            LOG.severe(what + ". After " + failures + " attempts that expiry is given up, and the timer goes on.");
            store.skip(due, next);
        } else {
            LOG.warning(what + ". It is tried again in " + millis + " ms.");
            pause(due, millis, 1);
        }
    }

    private void pause(NextExpiry due, long millis, int failures) {
        paused.merge(
                due,
                new Pause(timers.now() + millis, failures),
                (before, now) -> new Pause(now.until(), before.failures() + now.failures()));
    }

    /** How long an expiry is left alone, and how often it has failed. */
    private record Pause(long until, int failures) {
        static final Pause NONE = new Pause(0, 0);
    }
}
