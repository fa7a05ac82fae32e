package dev.graft.internal.context;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An application's filter, with Graft looking at the request that it passes on. That may be a wrapper with a session of
 * its own, which has to get the beans before control returns to the filter.
 */
public final class FollowedFilter implements Filter {
    private final WebContexts contexts;
    private final Filter filter;

    public FollowedFilter(WebContexts contexts, Filter filter) {
        this.contexts = contexts;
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
        RequestState state = contexts.currentRequest();
        if (state == null) {
            filter.doFilter(request, response, chain);
            return;
        }
        try {
            filter.doFilter(request, response, (passed, passedResponse) -> {
                if (passed instanceof HttpServletRequest http) {
                    state.proceed(http, passedResponse, chain);
                } else {
                    chain.doFilter(passed, passedResponse);
                }
            });
        } finally {
            state.storeSessions();
        }
    }

    @Override
    public void destroy() {
        filter.destroy();
    }
}
