package dev.graft.internal.state;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/** How long a stop may still wait for work that is running. All steps of the stop share this time. */
public final class StopDeadline {
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(5);

    private final ReentrantLock waiting = new ReentrantLock();
    private long nanosLeft;

    public StopDeadline(Duration limit) {
        nanosLeft = limit.toNanos();
    }

    /** Waits until the condition holds or the time is used up. The time between two calls does not count. */
    public void await(BooleanSupplier done) {
        waiting.lock();
        try {
            long end = System.nanoTime() + nanosLeft;
            while (!done.getAsBoolean() && nanosLeft > 0) {
                LockSupport.parkNanos(PAUSE);
                nanosLeft = end - System.nanoTime();
            }
        } finally {
            waiting.unlock();
        }
    }
}
