package dev.graft.internal.state;

import dev.graft.internal.weld.InterceptionStack;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The contexts of one unit of work: a request, a background job, or the end of a session.
 *
 * <p>Any number of threads may {@linkplain #enter() enter} a state and leave it again. Each of them holds it, and so
 * does its owner until the work has ended. Whoever gives up the last hold destroys it, and after that nobody can enter.
 */
public abstract class ContextState {
    private static final ThreadLocal<@Nullable ContextState> CURRENT = new ThreadLocal<>();
    private static final AtomicIntegerFieldUpdater<ContextState> HOLDS =
            AtomicIntegerFieldUpdater.newUpdater(ContextState.class, "moreHolds");
    private static final int DESTROYED = -1;

    private final ApplicationStates application;
    /** One less than the number of holds, which saves a new state a volatile write. */
    private volatile int moreHolds;

    /** Each thread has to see only its own write. */
    private boolean stackKept;

    protected ContextState(ApplicationStates application) {
        this.application = application;
    }

    /** The state that this thread is in, of whichever application. */
    public static @Nullable ContextState current() {
        return CURRENT.get();
    }

    /** Takes this thread out of whatever state it is in, until the entry is closed. */
    public static Entry enterNone() {
        return switchTo(CURRENT.get(), null, false);
    }

    public final ApplicationStates application() {
        return application;
    }

    /**
     * Makes this the thread's state until the entry is closed. If it is already destroyed, the thread has no state for
     * that time: it must not go on with the beans of whatever request it happens to be serving.
     */
    public final Entry enter() {
        ContextState previous = CURRENT.get();
        if (previous == this) {
            return Entry.ALREADY_INSIDE;
        }
        boolean held = tryHold();
        return switchTo(previous, held ? this : null, held);
    }

    /** Enters without a hold, for the one thread that is destroying this state. */
    protected final Entry enterToDestroy() {
        return switchTo(CURRENT.get(), this, false);
    }

    /** Gives up the owner's hold if it is the only one, which leaves the caller to destroy the state. */
    protected final boolean releaseIfAlone() {
        return HOLDS.compareAndSet(this, 0, DESTROYED);
    }

    public final void release() {
        if (HOLDS.decrementAndGet(this) == DESTROYED) {
            destroy();
        }
    }

    /** This thread keeps its stack of interceptors until it leaves. */
    public final void noteKeptStack() {
        stackKept = true;
    }

    private boolean tryHold() {
        for (int seen = moreHolds; seen > DESTROYED; seen = moreHolds) {
            if (HOLDS.compareAndSet(this, seen, seen + 1)) {
                return true;
            }
        }
        return false;
    }

    public abstract boolean isActive(StateScope scope);

    /** The instances of an active scope. Null if it has none yet and {@code create} is false. */
    public abstract @Nullable BeanStore beans(StateScope scope, boolean create);

    /** The state that has the scope itself: this one, or one that lends it. Null if the scope is inactive. */
    public @Nullable ContextState ownerOf(StateScope scope) {
        return isActive(scope) ? this : null;
    }

    /** The state in another application from which this thread has called into this one, if that stays usable. */
    @Nullable
    ContextState callerIn(ApplicationStates other) {
        return null;
    }

    /** What would make an inactive scope active in this state, if it knows better than the general advice. */
    protected @Nullable String remedyForInactive(StateScope scope) {
        return null;
    }

    /** Called on each thread that enters. The result, if any, is run when it leaves. */
    protected @Nullable Runnable beforeWork() {
        return application.beforeWork();
    }

    /** Called on each thread that leaves, while it still has its hold. */
    protected void leaving() {}

    /** Called once, when the last hold is gone. */
    protected abstract void destroy();

    private static Entry switchTo(@Nullable ContextState previous, @Nullable ContextState state, boolean held) {
        Entry entry = new Entry(previous, state, held, state == null ? null : state.beforeWork());
        CURRENT.set(state);
        return entry;
    }

    /** One thread's stay in a state. Close it once, on that thread, and inner entries before outer ones. */
    public static final class Entry implements AutoCloseable {
        private static final Entry ALREADY_INSIDE = new Entry(null, null, false, null);

        private final @Nullable ContextState previous;
        private final @Nullable ContextState state;
        private final boolean held;

        private final @Nullable Runnable afterWork;

        private Entry(
                @Nullable ContextState previous,
                @Nullable ContextState state,
                boolean held,
                @Nullable Runnable afterWork) {
            this.afterWork = afterWork;
            this.previous = previous;
            this.state = state;
            this.held = held;
        }

        @Override
        public void close() {
            if (this == ALREADY_INSIDE) {
                return;
            }
            if (afterWork != null) {
                afterWork.run();
            }
            if (state == null) {
                CURRENT.set(previous);
                return;
            }
            try {
                if (held) {
                    state.leaving();
                }
            } finally {
                CURRENT.set(previous);
                if (state.stackKept) {
                    InterceptionStack.release();
                }
                if (held) {
                    state.release();
                }
            }
        }
    }
}
