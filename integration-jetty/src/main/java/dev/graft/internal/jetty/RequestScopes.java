package dev.graft.internal.jetty;

import dev.graft.internal.jetty.facade.CoreRequests;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.CrossContextDispatch;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EventListener;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Encloses each request in its state. Jetty enters the context's scope around everything that it does for a request,
 * listeners and error pages included, and leaves it whatever is thrown.
 */
final class RequestScopes implements CoreRequests.ScopeListener {
    private final ServletContextHandler handler;
    private final CoreRequests core;
    private final Requests requests;
    private final String attribute;
    private final ThreadLocal<@Nullable Stay> stays = new ThreadLocal<>();
    private final AtomicInteger inside = new AtomicInteger();
    private final EventListener listener;
    private volatile boolean stopped;
    private volatile boolean dropped;

    RequestScopes(ServletContextHandler handler, CoreRequests core, Requests requests) {
        this.handler = handler;
        this.requests = requests;
        this.core = core;
        this.attribute =
                RequestScopes.class.getName() + requests.servletContext().getContextPath();
        this.listener = core.scopeListener(this);
    }

    void install() {
        handler.addEventListener(listener);
    }

    /**
     * Jetty stops a context without waiting for its requests, and drops our listener. A thread that has entered would
     * never be told to leave, and would keep the state, and with it the application, for good.
     */
    void uninstall() {
        stopped = true;
        requests.awaitAtStop(() -> inside.get() == 0);
        dropped = true;
        handler.removeEventListener(listener);
    }

    /** For a request that takes longer than that. Graft's filter calls this on its way out. */
    void leaveIfDropped() {
        if (dropped) {
            for (Stay stay = stays.get(); stay != null; stay = stays.get()) {
                exit(stay.request);
            }
        }
    }

    /**
     * Jetty may complete an async request on a thread that has entered its scope for it, and then tell more listeners than
     * ours. So the request ends when that thread leaves, or else just before Jetty takes the request and its session back.
     */
    void endAsync(RequestState state) {
        Stay stay = stays.get();
        if (stay == null || stay.state != state || state.isCrossContext()) {
            state.end();
            return;
        }
        stay.completed = true;
        if (!core.onCompletion(stay.request, stay)) {
            state.end();
        }
    }

    /** False for the observers of a request's start, which run before Jetty has prepared its session. */
    boolean hasBegun(RequestState state) {
        return state.serverRequest().getAttribute(attribute) == state;
    }

    @Override
    public void enter(Object request) {
        // Counted ahead of the check, or a stop in between would drop the listener and this thread would never leave.
        inside.incrementAndGet();
        boolean entered = false;
        try {
            if (!stopped) {
                enterState(request);
                entered = true;
            }
        } finally {
            if (!entered) {
                inside.decrementAndGet();
            }
        }
    }

    private void enterState(Object request) {
        HttpServletRequest http = core.apiRequestOf(request);
        // Jetty also enters the scope for callbacks, even after the request has ended. A dispatch from another context
        // has a request object of its own, with the same attributes.
        if (core.attribute(request, attribute) instanceof RequestState known
                && (known.serverRequest() == http
                        || !known.hasEnded()
                        || http.getDispatcherType() != DispatcherType.REQUEST)) {
            stay(request, known, false);
            return;
        }
        RequestState state = requests.begin(http);
        core.setAttribute(request, attribute, state);
        if (http.getDispatcherType() != DispatcherType.REQUEST) {
            CrossContextDispatch.keepForCallingRequest(state);
        }
        Stay stay = stay(request, state, true);
        if (!state.isCrossContext()) {
            core.onCompletion(request, stay);
        }
    }

    /**
     * For a dispatch from another context, which more may follow. The latest listener is told first, so one that is added
     * after the dispatch runs before Jetty saves and releases the session.
     */
    private void endWith(Object request, RequestState dispatched) {
        core.onCompletion(request, failure -> dispatched.end());
    }

    private Stay stay(Object request, RequestState state, boolean first) {
        Stay stay = new Stay(request, state, first, stays.get());
        stays.set(stay);
        return stay;
    }

    @Override
    public void exit(Object request) {
        Stay stay = stays.get();
        if (stay == null || stay.request != request) {
            return;
        }
        stays.set(stay.outer);
        try {
            stay.leave();
        } finally {
            if (stay.completed) {
                stay.state.end();
            }
            if (stay.first) {
                if (stay.state.isCrossContext()) {
                    endWith(request, stay.state);
                }
                CrossContextDispatch.firstReturned(stay.state);
            }
            stay.over = true;
            inside.decrementAndGet();
        }
    }

    /** One thread's time in the context's scope, for one request. */
    private final class Stay implements Consumer<@Nullable Throwable> {
        final Object request;
        final RequestState state;
        /** Whether it has begun the state. */
        final boolean first;

        final @Nullable Stay outer;
        /** Whether the request was async, and has completed on this thread. */
        boolean completed;

        volatile boolean over;
        private ContextState.@Nullable Entry entry;

        Stay(Object request, RequestState state, boolean first, @Nullable Stay outer) {
            this.request = request;
            this.state = state;
            this.first = first;
            this.outer = outer;
            this.entry = state.enter();
        }

        /**
         * Jetty completes the request, and will reuse its objects for the connection's next one, which may be another user's.
         * That mostly waits until the stay is over, but not if a handler such as QoS has moved the request to another thread.
         */
        @Override
        public void accept(@Nullable Throwable failure) {
            if (over) {
                return;
            }
            if (stays.get() != this || ContextState.current() != state) {
                state.endAndDetach();
                return;
            }
            // Only Jetty's own clean-up follows. If this thread stayed in the state, the request would have to be
            // copied for it.
            try {
                leave();
            } finally {
                state.end();
            }
        }

        /** Only the first call counts. */
        void leave() {
            ContextState.Entry open = entry;
            entry = null;
            if (open != null) {
                open.close();
            }
        }
    }
}
