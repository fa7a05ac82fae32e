package dev.graft.internal.state;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/**
 * A reentrant lock for the objects of a request to extend, which a {@code ReentrantLock} would triple in number. It is
 * not a monitor, since application code runs under it and a virtual thread would keep its carrier.
 */
@SuppressWarnings("serial") // Never serialized.
public abstract class Mutex extends AbstractQueuedSynchronizer {
    protected final void lock() {
        acquire(1);
    }

    protected final void unlock() {
        release(1);
    }

    @Override
    protected final boolean tryAcquire(int holds) {
        if (compareAndSetState(0, holds)) {
            setExclusiveOwnerThread(Thread.currentThread());
            return true;
        }
        if (isHeldExclusively()) {
            setState(getState() + holds);
            return true;
        }
        return false;
    }

    @Override
    protected final boolean tryRelease(int holds) {
        int left = getState() - holds;
        if (left == 0) {
            setExclusiveOwnerThread(null);
        }
        setState(left);
        return left == 0;
    }

    @Override
    protected final boolean isHeldExclusively() {
        return getExclusiveOwnerThread() == Thread.currentThread();
    }
}
