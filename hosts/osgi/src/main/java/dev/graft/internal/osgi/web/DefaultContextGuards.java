package dev.graft.internal.osgi.web;

import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_PATH;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_SELECT;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_DEFAULT_CONTEXT_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_TARGET;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.servlet.context.ServletContextHelper;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Takes a bundle's requests through what guards the whiteboard's default context: its filters, and a helper that has
 * replaced its own. Whoever registers such a filter for {@code /*} means every servlet, but a bundle has a context of its own.
 */
final class DefaultContextGuards implements AutoCloseable {
    private static final Map<String, Object> DEFAULT_CONTEXT = Map.of(
            HTTP_WHITEBOARD_CONTEXT_NAME, HTTP_WHITEBOARD_DEFAULT_CONTEXT_NAME, HTTP_WHITEBOARD_CONTEXT_PATH, "/");

    private final ServiceReference<?> whiteboard;
    private final Map<String, Object> ownContext;
    private final String path;
    private final ServiceTracker<Filter, DefaultContextFilter> filters;
    private final ServiceTracker<ServletContextHelper, ServletContextHelper> helpers;

    /** {@code ownContext} has the properties of the bundle's servlet context, whose path is {@code path}. */
    DefaultContextGuards(
            BundleContext bundle, ServiceReference<?> whiteboard, Map<String, Object> ownContext, String path) {
        this.whiteboard = whiteboard;
        this.ownContext = ownContext;
        this.path = path.equals("/") ? "" : path;
        this.filters = new ServiceTracker<>(bundle, Filter.class, null) {
            @Override
            public @Nullable DefaultContextFilter addingService(ServiceReference<Filter> filter) {
                return isOfDefaultContextAlone(filter)
                        ? new DefaultContextFilter(filter, whiteboard.getBundle())
                        : null;
            }

            @Override
            public void removedService(ServiceReference<Filter> reference, DefaultContextFilter filter) {
                filter.release();
            }
        };
        this.helpers = new ServiceTracker<>(bundle, ServletContextHelper.class, null) {
            @Override
            public @Nullable ServletContextHelper addingService(ServiceReference<ServletContextHelper> helper) {
                return HTTP_WHITEBOARD_DEFAULT_CONTEXT_NAME.equals(helper.getProperty(HTTP_WHITEBOARD_CONTEXT_NAME))
                                && isForWhiteboard(helper)
                        ? super.addingService(helper)
                        : null;
            }
        };
    }

    void open() {
        filters.open();
        helpers.open();
    }

    private boolean isOfDefaultContextAlone(ServiceReference<?> filter) {
        return isForWhiteboard(filter)
                && (!(filter.getProperty(HTTP_WHITEBOARD_CONTEXT_SELECT) instanceof String selector)
                        || holds(selector, parsed -> parsed.matches(DEFAULT_CONTEXT) && !parsed.matches(ownContext)));
    }

    private boolean isForWhiteboard(ServiceReference<?> service) {
        return !(service.getProperty(HTTP_WHITEBOARD_TARGET) instanceof String target)
                || holds(target, parsed -> parsed.match(whiteboard));
    }

    private static boolean holds(String selector, Predicate<org.osgi.framework.Filter> test) {
        try {
            return test.test(FrameworkUtil.createFilter(selector));
        } catch (InvalidSyntaxException refusedByTheWhiteboardToo) {
            return false;
        }
    }

    /** Null if the whiteboard has registered none. */
    @Nullable
    ServletContextHelper helper() {
        return helpers.getService();
    }

    void pass(HttpServletRequest request, ServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        if (filters.isEmpty()) {
            rest.doFilter(request, response);
            return;
        }
        boolean included = request.getDispatcherType() == DispatcherType.INCLUDE;
        String target = path
                + (included
                        ? Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH), "")
                                + Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO), "")
                        : request.getServletPath() + Objects.toString(request.getPathInfo(), ""));
        HttpServletRequest shown = asInDefaultContext(request);
        FilterChain chain = (passed, out) -> rest.doFilter(
                passed == shown
                        ? request
                        : path.isEmpty()
                                ? passed
                                : new WithPaths(
                                        (HttpServletRequest) passed,
                                        request.getContextPath(),
                                        request.getServletPath()),
                out);
        // The highest rank runs first, so it is put around the others last.
        for (DefaultContextFilter filter : new TreeMap<>(Map.copyOf(filters.getTracked())).values()) {
            if (filter.covers(target, request.getDispatcherType()) && isOfDefaultContextAlone(filter.reference())) {
                FilterChain inner = chain;
                chain = (passed, out) ->
                        filter.started(request.getServletContext()).doFilter(passed, out, inner);
            }
        }
        chain.doFilter(shown, response);
    }

    /** With the bundle's path in the servlet's, where a guard that goes by paths looks for it. */
    HttpServletRequest asInDefaultContext(HttpServletRequest request) {
        String context = request.getContextPath();
        return path.isEmpty() || !context.endsWith(path)
                ? request
                : new WithPaths(
                        request,
                        context.substring(0, context.length() - path.length()),
                        path + request.getServletPath());
    }

    @Override
    public void close() {
        filters.close();
        helpers.close();
    }

    private static final class WithPaths extends HttpServletRequestWrapper {
        private final String contextPath;
        private final String servletPath;

        WithPaths(HttpServletRequest request, String contextPath, String servletPath) {
            super(request);
            this.contextPath = contextPath;
            this.servletPath = servletPath;
        }

        @Override
        public String getContextPath() {
            return contextPath;
        }

        @Override
        public String getServletPath() {
            return servletPath;
        }
    }
}
