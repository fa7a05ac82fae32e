package dev.graft.internal.addon;

import dev.graft.internal.state.ThreadGuard;

/**
 * Two guards as one. Neither is kept from cleaning up by a failure of the other.
 *
 * @param outer the first to see a thread, and the last to clean it
 * @param inner the other
 */
record NestedGuards(ThreadGuard outer, ThreadGuard inner) implements ThreadGuard {
    @Override
    public Runnable beforeWork() {
        Runnable afterOuter = outer.beforeWork();
        try {
            Runnable afterInner = inner.beforeWork();
            return () -> both(afterInner, afterOuter);
        } catch (RuntimeException | Error e) {
            afterOuter.run();
            throw e;
        }
    }

    @Override
    public void beforeRequest() {
        both(inner::beforeRequest, outer::beforeRequest);
    }

    @Override
    public void cleanup() {
        both(inner::cleanup, outer::cleanup);
    }

    private static void both(Runnable first, Runnable second) {
        try {
            first.run();
        } finally {
            second.run();
        }
    }
}
