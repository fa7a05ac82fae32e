package dev.graft.internal.ejb.timer;

import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.logging.Logger;

/** Keeps many timers that fail in the same way from flooding the log. What it holds back, it counts. */
final class FailureQuota {
    private static final int PER_PERIOD = 10;
    private static final long PERIOD_MILLIS = 60_000;

    private final LongSupplier clock;
    private final Map<String, Period> periods = new ConcurrentHashMap<>();

    FailureQuota(LongSupplier clock) {
        this.clock = clock;
    }

    /** Counts a failure of some timers, such as those of one method, and returns whether to log it. */
    boolean admits(String timers) {
        reportEndedPeriods();
        return periods.merge(
                                timers,
                                new Period(clock.getAsLong(), 1),
                                (known, first) -> new Period(known.start(), known.failures() + 1))
                        .failures()
                <= PER_PERIOD;
    }

    void reportEndedPeriods() {
        report(period -> Math.abs(clock.getAsLong() - period.start()) >= PERIOD_MILLIS);
    }

    void reportAll() {
        report(period -> true);
    }

    private void report(Predicate<Period> ended) {
        periods.forEach((timers, period) -> {
            if (ended.test(period) && periods.remove(timers, period) && period.failures() > PER_PERIOD) {
                Logger.getLogger("dev.graft")
                        .warning(timers + " have failed " + period.failures() + " times since "
                                + Instant.ofEpochMilli(period.start()) + ". The log has only the first " + PER_PERIOD
                                + " of those failures.");
            }
        });
    }

    private record Period(long start, int failures) {}
}
