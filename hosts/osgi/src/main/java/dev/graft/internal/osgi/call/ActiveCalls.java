package dev.graft.internal.osgi.call;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the calls that are inside something, so that its stop can turn new ones away and wait for the rest. */
public final class ActiveCalls {
    private final AtomicInteger inside = new AtomicInteger();
    private volatile boolean open;

    public void open() {
        open = true;
    }

    public void close() {
        open = false;
    }

    /** Whoever gets true has to {@link #leave}. */
    public boolean enter() {
        inside.incrementAndGet();
        if (open) {
            return true;
        }
        leave();
        return false;
    }

    public void leave() {
        inside.decrementAndGet();
    }

    public boolean isEmpty() {
        return inside.get() == 0;
    }
}
