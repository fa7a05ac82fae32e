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
                exit(stay.request());
            }
        }
    }

    /**
     * Jetty may complete an async request on the thread that has dispatched it, and only its own clean-up follows. If that
     * thread stayed in the state, the request would have to be copied for it.
     */
    void leaveCompleted(RequestState state) {
        Stay stay = stays.get();
        if (stay != null && stay.state() == state && ContextState.current() == state && !state.isCrossContext()) {
            stays.set(new Stay(stay.request(), state, stay.first(), null, stay.outer()));
            stay.leave();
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
        stay(request, state, true);
    }

    /**
     * For a dispatch from another context, which more may follow. The latest listener is told first, so one that is added
     * after the dispatch runs before Jetty saves and releases the session.
     */
    private void endWith(Object request, RequestState dispatched) {
        core.onCompletion(request, dispatched::end);
    }

    private void stay(Object request, RequestState state, boolean first) {
        stays.set(new Stay(request, state, first, state.enter(), stays.get()));
    }

    @Override
    public void exit(Object request) {
        Stay stay = stays.get();
        if (stay == null || stay.request() != request) {
            return;
        }
        stays.set(stay.outer());
        try {
            stay.leave();
        } finally {
            if (stay.first()) {
                if (stay.state().isCrossContext()) {
                    endWith(request, stay.state());
                }
                CrossContextDispatch.firstReturned(stay.state());
            }
            inside.decrementAndGet();
        }
    }

    /** {@code first} is true for the stay that has begun the state, and {@code entry} is null once the thread has left it. */
    private record Stay(
            Object request,
            RequestState state,
            boolean first,
            ContextState.@Nullable Entry entry,
            @Nullable Stay outer) {
        void leave() {
            if (entry != null) {
                entry.close();
            }
        }
    }
}
