package dev.graft.internal.context;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * Counts the requests whose beans are not yet destroyed. A server can stop an application under them: Jetty and Undertow
 * wait for none, and Tomcat only for servlets.
 */
final class OpenRequests {
    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(2);
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(5);

    private final LongAdder count = new LongAdder();

    void begun() {
        count.increment();
    }

    void destroyed() {
        count.decrement();
    }

    /** Waits until there are none, but not for long. */
    void await() {
        long start = System.nanoTime();
        while (count.sum() > 0 && System.nanoTime() - start < LONGEST_WAIT) {
            LockSupport.parkNanos(PAUSE);
        }
    }
}
