package dev.graft.internal.osgi.web;

import static java.util.Objects.requireNonNull;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_DISPATCHER;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_INIT_PARAM_PREFIX;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_PATTERN;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_REGEX;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.web.addon.UrlPatterns;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceObjects;
import org.osgi.framework.ServiceReference;

/** A filter that another bundle has registered for the whiteboard's default context. */
final class DefaultContextFilter {
    private final ServiceReference<Filter> reference;
    private final @Nullable ServiceObjects<Filter> instances;
    private final AtomicReference<@Nullable Filter> started = new AtomicReference<>();
    private volatile boolean released;

    /** It asks as the whiteboard does, and so gets the object that the whiteboard has initialized, unless each gets a new one. */
    DefaultContextFilter(ServiceReference<Filter> reference, @Nullable Bundle whiteboard) {
        this.reference = reference;
        BundleContext context = whiteboard == null ? null : whiteboard.getBundleContext();
        this.instances = context == null ? null : context.getServiceObjects(reference);
    }

    ServiceReference<Filter> reference() {
        return reference;
    }

    boolean covers(String path, DispatcherType dispatch) {
        List<String> dispatches = texts(HTTP_WHITEBOARD_FILTER_DISPATCHER);
        return (dispatches.isEmpty()
                        ? dispatch == DispatcherType.REQUEST
                        : dispatches.stream().anyMatch(dispatch.name()::equalsIgnoreCase))
                && (texts(HTTP_WHITEBOARD_FILTER_PATTERN).stream()
                                .anyMatch(pattern -> UrlPatterns.rank(pattern, path) > 0)
                        || texts(HTTP_WHITEBOARD_FILTER_REGEX).stream().anyMatch(path::matches));
    }

    private List<String> texts(String property) {
        Object value = reference.getProperty(property);
        Collection<?> items = value instanceof Object[] array
                ? Arrays.asList(array)
                : value instanceof Collection<?> many
                        ? many
                        : Stream.ofNullable(value).toList();
        return items.stream().map(String::valueOf).toList();
    }

    private boolean isPrototype() {
        return Constants.SCOPE_PROTOTYPE.equals(reference.getProperty(Constants.SERVICE_SCOPE));
    }

    /** Throws if there is no instance, so that no request gets past the filter for that reason. */
    Filter started(ServletContext context) throws ServletException {
        Filter known = started.get();
        if (known != null) {
            return known;
        }
        Filter made = instances == null ? null : instances.getService();
        if (made == null) {
            throw new ServletException("The filter " + reference + " of the default context is not available.");
        }
        if (isPrototype()) {
            try {
                made.init(new Config(context));
            } catch (ServletException | RuntimeException e) {
                requireNonNull(instances).ungetService(made);
                throw e;
            }
        }
        if (!started.compareAndSet(null, made)) {
            letGo(made);
            return started(context);
        }
        if (released) {
            release();
        }
        return made;
    }

    void release() {
        released = true;
        Filter filter = started.getAndSet(null);
        if (filter != null) {
            letGo(filter);
        }
    }

    private void letGo(Filter filter) {
        if (isPrototype()) {
            Callbacks.runAndLog("Destroying a filter of the default context", filter::destroy);
        }
        try {
            requireNonNull(instances).ungetService(filter);
        } catch (IllegalStateException | IllegalArgumentException gone) {
            Logger.getLogger("dev.graft").log(Level.FINE, "The framework has already taken the filter back", gone);
        }
    }

    private final class Config implements FilterConfig {
        private final ServletContext context;

        Config(ServletContext context) {
            this.context = context;
        }

        @Override
        public String getFilterName() {
            return Objects.toString(reference.getProperty(HTTP_WHITEBOARD_FILTER_NAME), reference.toString());
        }

        @Override
        public ServletContext getServletContext() {
            return context;
        }

        @Override
        public @Nullable String getInitParameter(String name) {
            return Objects.toString(reference.getProperty(HTTP_WHITEBOARD_FILTER_INIT_PARAM_PREFIX + name), null);
        }

        @Override
        public Enumeration<String> getInitParameterNames() {
            return Collections.enumeration(Arrays.stream(reference.getPropertyKeys())
                    .filter(key -> key.startsWith(HTTP_WHITEBOARD_FILTER_INIT_PARAM_PREFIX))
                    .map(key -> key.substring(HTTP_WHITEBOARD_FILTER_INIT_PARAM_PREFIX.length()))
                    .toList());
        }
    }
}
