package dev.graft.internal.web.request;

import jakarta.servlet.http.HttpServletRequest;

/**
 * The includes and forwards that another application makes into this one during one of its requests. They share the state
 * that the first has begun, which lasts until the calling request ends.
 */
public final class CrossContextDispatch {
    private final RequestState state;
    private int running;

    private CrossContextDispatch(RequestState state) {
        this.state = state;
    }

    /** Keeps a state that such a dispatch has begun for later ones. The caller ends it with the calling request. */
    public static void keepForCallingRequest(RequestState state) {
        state.setCrossContext(new CrossContextDispatch(state));
        state.requests().keep(state);
    }

    /** Ends a state when the dispatch that has begun it has returned, unless it is kept. Call it after leaving. */
    public static void firstReturned(RequestState state) {
        if (!state.isCrossContext() || state.serverRequest().isAsyncStarted()) {
            state.endUnlessAsync();
        }
    }

    /** Notes one more dispatch, on a server whose applications share the request object. */
    public void begin() {
        running++;
    }

    /** After the last, that object stands for the calling application and its session, so the state goes on with a copy. */
    public void end(HttpServletRequest request) {
        if (--running == 0 && !state.isAsync() && state.hasWorkAtItsEnd()) {
            state.use(EndedRequest.afterCrossContextDispatch(request));
        }
    }
}
