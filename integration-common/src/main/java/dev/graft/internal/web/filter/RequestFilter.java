package dev.graft.internal.web.filter;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.web.async.AsyncWrappers;
import dev.graft.internal.web.async.ListenerFactory;
import dev.graft.internal.web.request.CrossContextDispatch;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import dev.graft.internal.web.session.SessionSaving;
import dev.graft.spi.Caller;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first filter of every dispatch. It puts the thread into the request's state where the adapter has not, and wraps
 * a request that can go async, so that its callbacks find that state again.
 */
public final class RequestFilter implements Filter {
    private final Requests requests;
    private final ListenerFactory listeners;
    private final boolean eagerConversations;
    private final Runnable onInit;

    /** {@code onInit} runs when the server initializes its filters, which is after all context listeners. */
    public RequestFilter(Requests requests, ListenerFactory listeners, boolean eagerConversations, Runnable onInit) {
        this.requests = requests;
        this.listeners = listeners;
        this.eagerConversations = eagerConversations;
        this.onInit = onInit;
    }

    @Override
    public void init(FilterConfig config) {
        onInit.run();
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (!(request instanceof HttpServletRequest http && response instanceof HttpServletResponse httpResponse)) {
            chain.doFilter(request, response);
            return;
        }
        DispatcherType type = request.getDispatcherType();
        RequestState state = type == DispatcherType.REQUEST ? null : requests.ofRequest(request);
        ContextState current = requests.states().current();
        if (state == null && current != null && current.ownerOf(StateScope.REQUEST) instanceof RequestState running) {
            state = running;
        }
        if (state != null) {
            proceed(state, current, type, http, httpResponse, chain);
            return;
        }
        // A dispatch from another application, or a server without an adapter.
        RequestState ofOther = RequestState.ofThread();
        if (ofOther != null) {
            // That application shares this copy of Graft, and the thread will no longer tell it its state.
            ofOther.attachToRequest();
        }
        state = requests.begin(http);
        try {
            if (type != DispatcherType.REQUEST) {
                requests.server().offerCrossContext(state);
            }
            proceed(state, current, type, http, httpResponse, chain);
        } finally {
            CrossContextDispatch.firstReturned(state);
        }
    }

    private void proceed(
            RequestState state,
            @Nullable ContextState current,
            DispatcherType type,
            HttpServletRequest request,
            HttpServletResponse response,
            FilterChain chain)
            throws IOException, ServletException {
        boolean outermost = type != DispatcherType.FORWARD && type != DispatcherType.INCLUDE;
        try (ContextState.Entry entry = state == current ? null : state.enter()) {
            // The adapter keeps the thread in the state for the error page, which must not inherit anything.
            Runnable afterWork = outermost ? requests.states().beforeWork() : null;
            CrossContextDispatch shared =
                    state.isCrossContext() && requests.server().sharesRequestObjects() ? state.crossContext() : null;
            if (shared != null) {
                shared.begin();
            }
            // A run-as role is that of one servlet, and not of those that it dispatches to.
            Caller runAs = state.runAs();
            if (runAs != null) {
                state.setRunAs(null);
            }
            try {
                dispatch(state, type, request, response, chain);
            } finally {
                if (runAs != null && !outermost) {
                    state.setRunAs(runAs);
                }
                if (afterWork != null) {
                    afterWork.run();
                }
                if (shared != null) {
                    shared.end(request);
                }
            }
        } finally {
            if (outermost) {
                requests.server().filtersReturned();
            }
        }
    }

    private void dispatch(
            RequestState state,
            DispatcherType type,
            HttpServletRequest request,
            HttpServletResponse given,
            FilterChain chain)
            throws IOException, ServletException {
        state.throwIfInitializationFailed();
        HttpServletResponse response = requests.server().sessionSaving() == SessionSaving.AT_ONCE
                ? StoringResponse.around(given, state)
                : given;
        if (eagerConversations && state.isActive(StateScope.CONVERSATION)) {
            state.conversation();
        }
        boolean ruledOut = state.isAsyncRuledOut() && type == DispatcherType.REQUEST;
        if (!ruledOut && request.isAsyncSupported() && !leadsToSynchronousServlet(type, request)) {
            AsyncWrappers wrapped = AsyncWrappers.around(request, response, state, listeners);
            state.proceed(wrapped.request(), wrapped.response(), chain);
        } else {
            state.proceed(
                    request, type == DispatcherType.FORWARD ? AsyncWrappers.unwrap(response, state) : response, chain);
        }
    }

    /** Servers treat a wrapped response differently, in static files and in includes. */
    private boolean leadsToSynchronousServlet(DispatcherType type, HttpServletRequest request) {
        Set<String> names = requests.server().synchronousServlets();
        if (names.isEmpty()) {
            return false;
        }
        Object mapping = type == DispatcherType.INCLUDE
                ? request.getAttribute(RequestDispatcher.INCLUDE_MAPPING)
                : request.getHttpServletMapping();
        return mapping instanceof HttpServletMapping known
                && known.getServletName() != null
                && names.contains(known.getServletName());
    }
}
