package dev.graft.internal.ejb.timer;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.timer.store.NextExpiry;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.text.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** When each expiry is tried next. */
final class Retries {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** The pause after each failure of an expiry. The last is repeated. */
    private static final List<Long> PAUSES = List.of(100L, 1000L, 5000L, 15_000L, 60_000L, 600_000L);

    private final LongSupplier clock;
    private final Map<NextExpiry, Pause> paused = new ConcurrentHashMap<>();

    Retries(LongSupplier clock) {
        this.clock = clock;
    }

    long timeOf(NextExpiry due) {
        return Math.max(due.time(), paused.getOrDefault(due, Pause.NONE).until());
    }

    void forget(NextExpiry over) {
        paused.remove(over);
    }

    void forgetAll() {
        paused.clear();
    }

    /** Leaves an expiry alone for a while, without counting a failure. */
    void pause(NextExpiry due, long millis) {
        pause(due, millis, 0);
    }

    void pauseForGood(NextExpiry due) {
        paused.put(due, new Pause(Long.MAX_VALUE, 0));
    }

    /** A timer that repeats goes on to its next expiry in the end. One that does not is tried for as long as it exists. */
    void failed(NextExpiry due, TimeoutAttempt attempt, @Nullable RuntimeException failure) {
        int failures = paused.getOrDefault(due, Pause.NONE).failures() + 1;
        long millis = PAUSES.get(Math.min(failures, PAUSES.size()) - 1);
        String what = "The time-out of " + Names.of(attempt.method()) + " for " + Instant.ofEpochMilli(due.time())
                + (failure == null
                        ? " was rolled back"
                        : " has failed with "
                                + Text.plain(Causes.rootOf(failure).toString()));
        TimerData next = attempt.next();
        if (next != null
                && (failures >= PAUSES.size() || (failures >= 3 && next.due() <= clock.getAsLong() + millis))) {
            LOG.log(
                    attempt.logsFailure() ? Level.SEVERE : Level.FINE,
                    what + ". After " + failures + " attempts that expiry is given up, and the timer goes on.");
            attempt.store().skip(due, next);
        } else {
            LOG.log(
                    attempt.logsFailure() ? Level.WARNING : Level.FINE,
                    what + ". It is tried again in " + millis + " ms.");
            pause(due, millis, 1);
        }
    }

    private void pause(NextExpiry due, long millis, int failures) {
        paused.merge(
                due,
                new Pause(clock.getAsLong() + millis, failures),
                (before, now) -> new Pause(now.until(), before.failures() + now.failures()));
    }

    /** How long an expiry is left alone, and how often it has failed. */
    private record Pause(long until, int failures) {
        static final Pause NONE = new Pause(0, 0);
    }
}
