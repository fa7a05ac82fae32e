package dev.graft.internal.context;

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
    private final WebContexts contexts;
    private final Runnable onInit;

    /** {@code onInit} runs when the server initializes its filters, which is after all context listeners. */
    public RequestFilter(WebContexts contexts, Runnable onInit) {
        this.contexts = contexts;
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
        RequestState state = type == DispatcherType.REQUEST ? null : contexts.ofRequest(request);
        ContextState current = contexts.currentState();
        if (state == null && current != null) {
            state = current.httpRequest();
        }
        if (state != null) {
            proceed(state, current, type, http, httpResponse, chain);
            return;
        }
        // A dispatch from another application, or a server without an adapter.
        RequestState ofOther = RequestState.ofThread();
        if (ofOther != null) {
            // That application shares this copy of Graft, and the thread will no longer tell it its state.
            ofOther.contexts.attach(ofOther);
        }
        state = contexts.begin(http);
        try {
            if (type != DispatcherType.REQUEST) {
                contexts.server().host(state);
            }
            proceed(state, current, type, http, httpResponse, chain);
        } finally {
            state.firstDispatchReturned();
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
            Runnable afterWork = outermost ? contexts.beforeWork() : null;
            boolean guest = state.isGuest() && contexts.server().sharesRequestObjects();
            if (guest) {
                state.visits++;
            }
            try {
                dispatch(state, type, request, response, chain);
            } finally {
                if (afterWork != null) {
                    afterWork.run();
                }
                if (guest && --state.visits == 0) {
                    state.detachFrom(request);
                }
            }
        } finally {
            if (outermost) {
                contexts.server().filtersReturned();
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
        HttpServletResponse response = contexts.server().sessionSaving() == SessionSaving.AT_ONCE
                ? StoringResponse.around(given, state)
                : given;
        if (contexts.hasEagerConversations() && state.isActive(WebScope.CONVERSATION)) {
            state.conversation();
        }
        boolean ruledOut = state.isAsyncRuledOut() && type == DispatcherType.REQUEST;
        if (!ruledOut && request.isAsyncSupported() && !leadsToSynchronousServlet(type, request)) {
            AsyncWrappers wrapped = AsyncWrappers.around(request, response, state);
            state.proceed(wrapped.request(), wrapped.response(), chain);
        } else {
            state.proceed(request, response, chain);
        }
    }

    /** Servers treat a wrapped response differently, in static files and in includes. */
    private boolean leadsToSynchronousServlet(DispatcherType type, HttpServletRequest request) {
        Set<String> names = contexts.server().synchronousServlets();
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
