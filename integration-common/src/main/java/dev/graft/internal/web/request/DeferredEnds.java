package dev.graft.internal.web.request;

import org.jspecify.annotations.Nullable;

/**
 * Puts off the end of an async request until the thread that completes it has left its state. A request that ends with a
 * thread inside has to be copied for that thread, and its beans would see only the copy when they are destroyed.
 */
public final class DeferredEnds {
    private final ThreadLocal<@Nullable Dispatch> dispatches = new ThreadLocal<>();

    /** Call it before entering the state, and close the result after leaving. */
    public Dispatch during(RequestState request) {
        Dispatch dispatch = new Dispatch(request, dispatches.get());
        dispatches.set(dispatch);
        return dispatch;
    }

    /** Ends a request now, or when this thread's dispatch of it is closed. */
    public void end(RequestState request) {
        Dispatch current = dispatches.get();
        if (current != null && current.request == request) {
            current.completed = true;
        } else {
            request.end();
        }
    }

    /** One dispatch or callback of a request. Undertow nests them. */
    public final class Dispatch implements AutoCloseable {
        private final RequestState request;
        private final @Nullable Dispatch outer;
        private boolean completed;

        private Dispatch(RequestState request, @Nullable Dispatch outer) {
            this.request = request;
            this.outer = outer;
        }

        @Override
        public void close() {
            dispatches.set(outer);
            if (completed) {
                end(request);
            }
        }
    }
}
