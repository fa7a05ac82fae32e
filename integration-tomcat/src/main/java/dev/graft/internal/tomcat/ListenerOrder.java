package dev.graft.internal.tomcat;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.server.Installation;
import dev.graft.internal.web.filter.FollowedFilter;
import dev.graft.internal.web.filter.RequestFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EventListener;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import javax.naming.NamingException;
import org.apache.catalina.core.StandardContext;
import org.apache.tomcat.InstanceManager;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.jspecify.annotations.Nullable;

/** Puts Graft's listeners around the application's, and has Graft follow each of its filters. */
final class ListenerOrder {
    private final StandardContext context;
    private final Installation installation;
    private final TomcatBehaviour behaviour;
    private final List<EventListener> first;
    private final EventListener last;
    private final IdentityHashMap<FilterDef, Optional<Filter>> followed = new IdentityHashMap<>();

    ListenerOrder(StandardContext context, Installation installation, TomcatBehaviour behaviour) {
        this.context = context;
        this.installation = installation;
        this.behaviour = behaviour;
        this.first = installation.firstListeners();
        this.last = installation.lastListener();
        first.forEach(context.getServletContext()::addListener);
    }

    /** Can be repeated. */
    void apply() {
        List<Object> lifecycle = new ArrayList<>(List.of(context.getApplicationLifecycleListeners()));
        lifecycle.removeAll(first);
        lifecycle.remove(last);
        lifecycle.addAll(0, first);
        lifecycle.add(last);
        context.setApplicationLifecycleListeners(lifecycle.toArray());
        behaviour.encloseRequestListeners();

        // Those that the application has added as objects have not been through the instance manager.
        lifecycle.forEach(installation.components()::adopt);
        List.of(context.getApplicationEventListeners()).forEach(installation.components()::adopt);

        for (FilterDef filter : context.findFilterDefs()) {
            if (!followed.containsKey(filter) && FollowedFilter.isNeededFor(filter.getFilterClass())) {
                followed.put(filter, Optional.ofNullable(filter.getFilter()));
                filter.setFilter(installation.follow(
                        new DeclaredFilter(context.getInstanceManager(), filter.getFilterClass(), filter.getFilter())));
            }
        }
    }

    /** The object that the application has registered, or null for a class. */
    static @Nullable Object givenFor(FilterDef filter) {
        return filter.getFilter() instanceof FollowedFilter followed
                        && followed.filter() instanceof DeclaredFilter declared
                ? declared.given
                : filter.getFilter();
    }

    /** An embedded context keeps its filters for the next start. */
    void undo() {
        followed.forEach((filter, given) -> filter.setFilter(given.orElse(null)));
        for (FilterDef filter : context.findFilterDefs()) {
            if (filter.getFilter() instanceof RequestFilter) {
                context.removeFilterDef(filter);
                Arrays.stream(context.findFilterMaps())
                        .filter(mapping -> mapping.getFilterName().equals(filter.getFilterName()))
                        .forEach(context::removeFilterMap);
            }
        }
    }

    /** Creates and destroys a filter when and how Tomcat would have. */
    private static final class DeclaredFilter implements Filter {
        private final InstanceManager instances;
        private final String className;
        private final @Nullable Filter given;
        private @Nullable Filter filter;

        DeclaredFilter(InstanceManager instances, String className, @Nullable Filter given) {
            this.instances = instances;
            this.className = className;
            this.given = given;
            this.filter = given;
        }

        @Override
        public void init(FilterConfig config) throws ServletException {
            try {
                if (filter == null) {
                    filter = (Filter) instances.newInstance(className);
                } else {
                    instances.newInstance(filter);
                }
            } catch (ReflectiveOperationException | NamingException e) {
                throw new ServletException("Cannot create the filter " + className, e);
            }
            filter.init(config);
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            requireNonNull(filter).doFilter(request, response, chain);
        }

        @Override
        public void destroy() {
            Filter created = requireNonNull(filter);
            Callbacks.runAndLog("Destroying the filter " + className, created::destroy);
            try {
                instances.destroyInstance(created);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot destroy the filter " + className, e);
            }
        }
    }
}
