package dev.graft.internal.web.filter;

import dev.graft.internal.web.async.AsyncWrappers;
import dev.graft.internal.web.async.ListenerFactory;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An application's filter, with Graft looking at the request that it passes on. That may be a wrapper with a session of
 * its own, which has to get the beans before control returns to the filter.
 */
public final class FollowedFilter implements Filter {
    private final Requests requests;
    private final ListenerFactory listeners;
    private final Filter filter;
    private final Map<Class<?>, Boolean> withOwnSessions = new ConcurrentHashMap<>();

    public FollowedFilter(Requests requests, ListenerFactory listeners, Filter filter) {
        this.requests = requests;
        this.listeners = listeners;
        this.filter = filter;
    }

    /** Whether a filter could wrap the session. Graft's own and those of the servers do not. */
    public static boolean isNeededFor(@Nullable String filterClass) {
        return filterClass != null
                && Stream.of(
                                "dev.graft.internal.",
                                "org.apache.tomcat.websocket.",
                                "org.eclipse.jetty.",
                                "io.undertow.")
                        .noneMatch(filterClass::startsWith);
    }

    public Filter filter() {
        return filter;
    }

    @Override
    public void init(FilterConfig config) throws ServletException {
        filter.init(config);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestState state = requests.current();
        if (state == null) {
            filter.doFilter(request, response, chain);
            return;
        }
        try {
            if (request.isAsyncSupported()
                    && request instanceof HttpServletRequest http
                    && response instanceof HttpServletResponse httpResponse) {
                callWithAsyncWrappers(state, http, httpResponse, chain);
            } else {
                filter.doFilter(request, response, following(state, request, chain));
            }
        } finally {
            state.storeSessions();
        }
    }

    /** The filter may go async. If the servlet behind it cannot, that one gets none of the wrappers. */
    private void callWithAsyncWrappers(
            RequestState state, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        AsyncWrappers ours = AsyncWrappers.around(request, response, state, listeners);
        FilterChain rest = following(state, request, chain);
        if (ours.request() == request && ours.response() == response) {
            filter.doFilter(request, response, rest);
            return;
        }
        FilterChain unwrapping = (passed, passedResponse) -> rest.doFilter(
                passed == ours.request() ? request : passed,
                passedResponse == ours.response() ? response : passedResponse);
        state.proceed(ours.request(), ours.response(), (wrapped, same) -> filter.doFilter(wrapped, same, unwrapping));
    }

    private FilterChain following(RequestState state, ServletRequest given, FilterChain chain) {
        return (passed, response) -> {
            if (passed instanceof HttpServletRequest http) {
                boolean stores = addsSessions(passed, given);
                state.proceed(
                        http,
                        stores && response instanceof HttpServletResponse plain
                                ? new StoringResponse(plain, state)
                                : response,
                        !stores
                                ? chain
                                : (inner, out) -> {
                                    requests.enteredOwnSessions(state);
                                    chain.doFilter(inner, out);
                                });
            } else {
                chain.doFilter(passed, response);
            }
        };
    }

    /** Whether one of the wrappers that the filter has put around the request supplies its own sessions. */
    private boolean addsSessions(ServletRequest passed, ServletRequest given) {
        ServletRequest layer = passed;
        while (layer != given && layer instanceof HttpServletRequestWrapper wrapper) {
            if (withOwnSessions.computeIfAbsent(layer.getClass(), FollowedFilter::overridesGetSession)) {
                return true;
            }
            layer = wrapper.getRequest();
        }
        return false;
    }

    private static boolean overridesGetSession(Class<?> wrapper) {
        try {
            return wrapper.getMethod("getSession", boolean.class).getDeclaringClass()
                    != HttpServletRequestWrapper.class;
        } catch (NoSuchMethodException | LinkageError unreadable) {
            return true;
        }
    }

    @Override
    public void destroy() {
        filter.destroy();
    }
}
