package dev.graft.internal.launcher.program;

import dev.graft.internal.launcher.server.RequestGate;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Holds requests until the application has started, and turns them away once it stops. */
final class ProgramGate extends RequestGate {
    private static final Answer UNAVAILABLE =
            new Answer(503, "<!DOCTYPE html><title>503</title><h1>The service is not available</h1>\n");

    private final CountDownLatch decided = new CountDownLatch(1);
    private volatile boolean closed;

    void open() {
        decided.countDown();
    }

    boolean hasOpened() {
        return decided.getCount() == 0;
    }

    void close() {
        closed = true;
        decided.countDown();
    }

    @Override
    public @Nullable Answer enter(Visitor visitor) {
        // First, so that a stop which has closed the gate sees each request that has got in.
        count();
        try {
            decided.await();
            if (!closed) {
                return null;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        leave();
        return UNAVAILABLE;
    }
}
