package dev.graft.internal.osgi.web;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.osgi.call.ActiveCalls;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.StopDeadline;
import dev.graft.internal.web.filter.RequestFilter;
import dev.graft.internal.web.request.AsyncPart;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Encloses each request to a site, with the bundle's request listeners, in its state. */
final class WhiteboardRequests {
    private final Requests requests;
    private final RequestFilter filter;
    private final Listeners ofBundle;
    private final WhiteboardSessions sessions;
    private final String path;
    private final ActiveCalls gate = new ActiveCalls();
    private final Set<RequestState> async = ConcurrentHashMap.newKeySet();
    private volatile List<ServletRequestListener> listeners = List.of();

    WhiteboardRequests(
            Requests requests, RequestFilter filter, Listeners ofBundle, WhiteboardSessions sessions, String path) {
        this.sessions = sessions;
        this.requests = requests;
        this.filter = filter;
        this.ofBundle = ofBundle;
        this.path = path.equals("/") ? "" : path;
    }

    static void turnAway(ServletResponse response) throws IOException {
        if (!response.isCommitted()) {
            ((HttpServletResponse) response).sendError(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        }
    }

    void open() {
        listeners = ofBundle.of(ServletRequestListener.class);
        gate.open();
    }

    boolean isInside() {
        return requests.current() != null;
    }

    void enclose(HttpServletRequest given, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        WhiteboardRequest request = new WhiteboardRequest(given, response, sessions, path);
        RequestState known = null;
        if (given.getDispatcherType() != DispatcherType.REQUEST) {
            known = isInside() ? requests.current() : requests.ofRequest(given);
        }
        if (known != null && !known.hasEnded()) {
            dispatch(known, request, response, chain);
        } else if (known == null && gate.enter()) {
            try (ApplicationThread thread = requests.states().applicationThread()) {
                begin(request, response, chain);
            } finally {
                gate.leave();
            }
        } else {
            turnAway(response);
        }
    }

    private void begin(WhiteboardRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestState state = requests.begin(request);
        try (ContextState.Entry entry = state.enter()) {
            try {
                listeners.forEach(listener -> listener.requestInitialized(eventOf(state)));
                dispatch(state, request, response, chain);
            } finally {
                if (!state.isAsync() && !request.isAsyncStarted()) {
                    tellOfEnd(state);
                }
            }
        } finally {
            state.endUnlessAsync();
            if (state.isAsync()) {
                async.add(state);
            }
        }
    }

    /** Felix catches what a servlet throws, so the server would tell no {@code AsyncListener} and wait for the time-out. */
    private void dispatch(
            RequestState state, WhiteboardRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        boolean outermost = request.getDispatcherType() == DispatcherType.REQUEST
                || request.getDispatcherType() == DispatcherType.ASYNC;
        try {
            filter.doFilter(request, response, chain);
        } catch (IOException | ServletException | RuntimeException e) {
            WhiteboardAsync started = outermost && request.isAsyncStarted() ? asyncOf(state) : null;
            if (started == null) {
                throw e;
            }
            Logger.getLogger("dev.graft").log(Level.WARNING, "A request has failed after it went async", e);
            started.fail(e);
        }
    }

    private static @Nullable WhiteboardAsync asyncOf(RequestState state) {
        AsyncPart part = state.asyncIfStarted();
        return part != null && part.ofServer() instanceof WhiteboardAsync started ? started : null;
    }

    void endAsync(RequestState state) {
        try (ContextState.Entry entry = state.enter()) {
            if (!state.hasEnded()) {
                tellOfEnd(state);
            }
        } finally {
            state.end();
            async.remove(state);
        }
    }

    private void tellOfEnd(RequestState state) {
        Listeners.tellInReverse(listeners, listener -> listener.requestDestroyed(eventOf(state)));
    }

    private ServletRequestEvent eventOf(RequestState state) {
        return new ServletRequestEvent(requests.servletContext(), state.serverRequest());
    }

    /** Turns new requests away and waits for the rest. The server would keep an async one, and with it the bundle. */
    void close() {
        gate.close();
        new StopDeadline(Duration.ofSeconds(2)).await(() -> gate.isEmpty() && async.isEmpty());
        for (RequestState state : async) {
            WhiteboardAsync started = asyncOf(state);
            if (started != null) {
                started.finishWith(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            }
        }
    }
}
