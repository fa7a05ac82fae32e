package dev.graft.internal.state;

/**
 * A fresh request context for one callback that is no HTTP request, such as a WebSocket message. It shows nothing of the
 * state that the thread was in: one user's request may be closing another user's socket.
 */
public final class CallbackRequest implements AutoCloseable {
    private final BackgroundState state;
    private final ScopeEvents events;
    private final Object payload = new Object();

    /** Opens the context on this thread, which must also close it. */
    public CallbackRequest(ApplicationStates application) {
        events = application.callbackEvents();
        state = new BackgroundState(application, null);
        state.invalidate();
        events.initialized().fireAndLog(payload);
    }

    @Override
    public void close() {
        events.beforeDestroyed().fireAndLog(payload);
        state.close();
        try (ContextState.Entry outside = ContextState.enterNone()) {
            events.destroyed().fireAndLog(payload);
        }
    }
}
