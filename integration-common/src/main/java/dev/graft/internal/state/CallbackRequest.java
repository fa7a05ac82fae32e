package dev.graft.internal.state;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fresh request context for one callback that is no HTTP request, such as a WebSocket message. It shows nothing of the
 * state that the thread was in: one user's request may be closing another user's socket.
 */
public final class CallbackRequest implements AutoCloseable {
    private final BackgroundState state;
    private final @Nullable ScopeEvents events;
    private final Object payload = new Object();

    /** Opens the context on this thread, which must also close it. */
    public CallbackRequest(ApplicationStates application) {
        this(application, null);
    }

    /** Gives the thread a request context if it has none, and leaves it its other scopes. Null if it needs none. */
    public static @Nullable CallbackRequest unlessActive(ApplicationStates application) {
        return application.ownerOf(StateScope.REQUEST) != null
                ? null
                : new CallbackRequest(application, application.current());
    }

    /** The same for a call from another application, whose beans stay usable, since it may have passed them along. */
    public static @Nullable CallbackRequest forCall(ApplicationStates application) {
        ContextState caller = ContextState.current();
        CallbackRequest request = unlessActive(application);
        if (request != null) {
            request.state.calledFrom(caller);
        }
        return request;
    }

    private CallbackRequest(ApplicationStates application, @Nullable ContextState outer) {
        events = application.callbackEvents();
        state = new BackgroundState(application, outer);
        state.invalidate();
        fire(ScopeEvents::initialized);
    }

    @Override
    public void close() {
        fire(ScopeEvents::beforeDestroyed);
        state.close();
        try (ContextState.Entry outside = ContextState.enterNone()) {
            fire(ScopeEvents::destroyed);
        }
    }

    private void fire(Function<ScopeEvents, LifecycleEvent> event) {
        if (events != null) {
            event.apply(events).fireAndLog(payload);
        }
    }
}
