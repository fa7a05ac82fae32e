package dev.graft.internal.test;

import dev.graft.internal.addon.TestMode;
import dev.graft.test.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** The clock of one container, which each test finds at the real time. */
final class SteppedClock implements TestClock {
    private final List<TestMode.Scheduled> work = new CopyOnWriteArrayList<>();
    private final AtomicLong now = new AtomicLong(System.currentTimeMillis());

    void drive(TestMode.Scheduled scheduled) {
        work.add(scheduled);
    }

    void reset() {
        now.set(System.currentTimeMillis());
    }

    @Override
    public Instant instant() {
        return Instant.ofEpochMilli(now.get());
    }

    @Override
    public void advance(Duration duration) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException("The clock cannot go back by " + duration.negated() + ".");
        }
        long end = Math.addExact(now.get(), duration.toMillis());
        while (true) {
            TestMode.Scheduled next = work.stream()
                    .min(Comparator.comparingLong(TestMode.Scheduled::nextTime))
                    .orElse(null);
            long time = next == null ? Long.MAX_VALUE : next.nextTime();
            now.accumulateAndGet(Math.min(time, end), Math::max);
            if (next == null || time > end) {
                return;
            }
            next.runNext();
        }
    }
}
