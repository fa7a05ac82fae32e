package dev.graft.internal.osgi.call;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.StopDeadline;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step that brings something up to date, never on two threads at once, and without a lock. The step calls into
 * the framework, whose listeners may ask for it again, on this thread or while they hold a lock on another.
 */
public final class SerialUpdate {
    private final String what;
    private final Runnable step;
    private final AtomicInteger asked = new AtomicInteger();
    private volatile @Nullable Thread running;

    public SerialUpdate(String what, Runnable step) {
        this.what = what;
        this.step = step;
    }

    /** Runs the step now, or has the thread that is running it do so once more. */
    public void ask() {
        if (asked.getAndIncrement() > 0) {
            return;
        }
        for (int served = 1; served > 0; served = asked.addAndGet(-served)) {
            running = Thread.currentThread();
            Callbacks.runAndLog(what, step);
            running = null;
        }
    }

    /** The same, and gives another thread ten seconds to finish. Waiting without a limit could be a deadlock. */
    public void askAndWait() {
        ask();
        new StopDeadline(Duration.ofSeconds(10))
                .await(() -> asked.get() == 0 || Thread.currentThread().equals(running));
    }
}
