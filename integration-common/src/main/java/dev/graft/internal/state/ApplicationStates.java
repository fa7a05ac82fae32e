package dev.graft.internal.state;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** What all states of one application share, and what tells them from those of another. */
public final class ApplicationStates implements Service {
    private final ClassLoader loader;
    private final Thread starter = Thread.currentThread();
    private @Nullable WeldManager manager;
    private @Nullable ScopeEvents callbackEvents;
    private @Nullable ThreadGuard guard;
    private volatile boolean shutDown;

    public ApplicationStates(ClassLoader loader) {
        this.loader = loader;
    }

    /** Call it once Weld knows all observers. */
    public void start(WeldManager beanManager) {
        manager = beanManager;
        callbackEvents = ScopeEvents.of(beanManager, StateScope.REQUEST, Object.class);
        guard = beanManager.getServices().get(ThreadGuard.class);
    }

    /** The state that this thread is in, unless it is another application's that this one has not called. */
    public @Nullable ContextState current() {
        ContextState state = ContextState.current();
        return state == null || state.application() == this ? state : state.callerIn(this);
    }

    /** The state that supplies a scope to this thread. Null if the scope is inactive. */
    public @Nullable ContextState ownerOf(StateScope scope) {
        ContextState state = current();
        return state == null ? null : state.ownerOf(scope);
    }

    /** Whether this thread is in one of the application's states, or is in none and has started it. */
    public boolean ownsThisThread() {
        ContextState state = ContextState.current();
        return state != null ? state.application() == this : starter == Thread.currentThread();
    }

    public ApplicationThread applicationThread() {
        return ApplicationThread.of(loader);
    }

    /** Takes from this thread what work that nobody has watched has left on it. */
    public void tidyThread() {
        if (guard != null) {
            try (ApplicationThread thread = applicationThread()) {
                guard.beforeRequest();
            }
        }
    }

    /** What to run on this thread after a piece of the application's work, if anything. */
    public @Nullable Runnable beforeWork() {
        if (guard == null) {
            return null;
        }
        Runnable afterWork = guard.beforeWork();
        return () -> {
            try (ApplicationThread thread = applicationThread()) {
                Callbacks.runAndLog("Tidying a thread", afterWork);
            }
        };
    }

    /** Null until Weld has started. */
    public @Nullable WeldManager manager() {
        return manager;
    }

    /** Whether Weld has stopped. */
    public boolean isShutDown() {
        return shutDown;
    }

    @Nullable
    ScopeEvents callbackEvents() {
        // Before the start is complete, an extension may call what opens a request context.
        return callbackEvents;
    }

    @Override
    public void cleanup() {
        shutDown = true;
    }
}
