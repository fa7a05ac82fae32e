package dev.graft.internal.osgi.web;

import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_PATH;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_SELECT;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_ASYNC_SUPPORTED;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_DISPATCHER;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_NAME;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_PATTERN;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_LISTENER;
import static org.osgi.service.servlet.whiteboard.HttpWhiteboardConstants.HTTP_WHITEBOARD_TARGET;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.osgi.call.ForeignCode;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.servlet.context.ServletContextHelper;

/**
 * A bundle's services on one whiteboard. They only lead to its {@link BundleWebApplication}, which starts the components itself: a
 * whiteboard would drop a filter that fails to start, and serve the servlets without it.
 */
final class Registrations {
    private final BundleContext bundle;
    private final WebBundle web;
    private final String whiteboard;
    private final Map<String, Object> contextProperties;
    private final DefaultContextGuards defaultGuards;

    /** It has no dot, since Felix would take the attributes of the session "shop.web" for some of the session "shop". */
    private final String contextName;

    private final Deque<ServiceRegistration<?>> registered = new ArrayDeque<>();
    private final AtomicInteger filtersInPlace = new AtomicInteger();
    private final Runnable siteIsDue;
    private final AtomicReference<@Nullable ServletContext> due = new AtomicReference<>();
    private volatile @Nullable Thread opener;
    private volatile @Nullable BundleWebApplication site;

    /** {@code siteIsDue} has {@link #startSiteIfDue} called. */
    Registrations(BundleContext bundle, WebBundle web, ServiceReference<?> runtime, Runnable siteIsDue) {
        this.siteIsDue = siteIsDue;
        this.bundle = bundle;
        this.web = web;
        this.whiteboard = "(" + Constants.SERVICE_ID + "=" + runtime.getProperty(Constants.SERVICE_ID) + ")";
        this.contextName = "graft-" + bundle.getBundle().getBundleId();
        this.contextProperties = Map.of(
                HTTP_WHITEBOARD_CONTEXT_NAME,
                contextName,
                HTTP_WHITEBOARD_CONTEXT_PATH,
                web.declared().path(),
                SharedPaths.BUNDLE,
                web.application().name(),
                SharedPaths.ADDRESSES,
                web.declared().addresses());
        this.defaultGuards = new DefaultContextGuards(
                bundle, runtime, contextProperties, web.declared().path());
    }

    /** A whiteboard that is just starting takes the services only after this has returned. */
    void open() {
        opener = Thread.currentThread();
        try (ApplicationThread thread = ForeignCode.begin()) {
            registerAll();
        } finally {
            opener = null;
        }
    }

    private void registerAll() {
        DeclaredComponents declared = web.declared();
        defaultGuards.open();
        register(List.of(ServletContextHelper.class), new Context(), contextProperties);
        List<Class<?>> kinds = Listeners.toldByWhiteboard(declared.listeners());
        register(kinds, Listeners.proxyFor(kinds, () -> site), Map.of(HTTP_WHITEBOARD_LISTENER, true));
        register(List.of(ServletContextListener.class), new Starter(), Map.of(HTTP_WHITEBOARD_LISTENER, true));
        register(
                List.of(Filter.class),
                new FirstFilter(),
                Map.of(
                        HTTP_WHITEBOARD_FILTER_NAME,
                        "Graft contexts",
                        HTTP_WHITEBOARD_FILTER_PATTERN,
                        "/*",
                        HTTP_WHITEBOARD_FILTER_ASYNC_SUPPORTED,
                        true,
                        HTTP_WHITEBOARD_FILTER_DISPATCHER,
                        Arrays.stream(DispatcherType.values()).map(Enum::name).toArray(String[]::new),
                        Constants.SERVICE_RANKING,
                        Integer.MAX_VALUE));
        // Of two filters with the same rank, the one that was registered first runs first.
        declared.filters().forEach(each -> register(List.of(Filter.class), new FilterOfSite(each), each.properties()));
        declared.servlets()
                .forEach(each -> register(List.of(Servlet.class), new ServletOfSite(each), each.properties()));
        SharedPaths.warn(bundle, declared);
    }

    private void register(List<Class<?>> types, Object service, Map<String, Object> own) {
        Map<String, Object> properties = new HashMap<>(own);
        properties.put(HTTP_WHITEBOARD_TARGET, whiteboard);
        if (!(service instanceof ServletContextHelper)) {
            properties.put(
                    HTTP_WHITEBOARD_CONTEXT_SELECT, "(" + HTTP_WHITEBOARD_CONTEXT_NAME + "=" + contextName + ")");
        }
        registered.push(bundle.registerService(
                types.stream().map(Class::getName).toArray(String[]::new),
                service,
                FrameworkUtil.asDictionary(properties)));
    }

    /** The site stops first, while the whiteboard still tells it of its sessions. */
    void close() {
        stopSite();
        ForeignCode.unregister(registered);
        defaultGuards.close();
    }

    /** Starts the site, if the whiteboard has made its servlet context since the last call. */
    void startSiteIfDue() {
        ServletContext context = due.getAndSet(null);
        if (context != null) {
            BundleWebApplication started = new BundleWebApplication(web, context);
            site = started;
            started.start();
        }
    }

    private void stopSite() {
        BundleWebApplication running = site;
        if (running != null) {
            running.stop();
            site = null;
        }
    }

    /** It is asked before any filter, and also for what other bundles have added to this context. */
    private final class Context extends ServletContextHelper {
        Context() {
            super(bundle.getBundle());
        }

        @Override
        public boolean handleSecurity(HttpServletRequest request, HttpServletResponse response) throws IOException {
            boolean guarded = site != null
                    && filtersInPlace.get() > web.declared().filters().size();
            if (!guarded) {
                WhiteboardRequests.turnAway(response);
            }
            ServletContextHelper ofDefault = guarded ? defaultGuards.helper() : null;
            if (ofDefault == null) {
                return guarded;
            }
            return ofDefault.handleSecurity(defaultGuards.asInDefaultContext(request), response);
        }

        @Override
        public void finishSecurity(HttpServletRequest request, HttpServletResponse response) {
            ServletContextHelper ofDefault = defaultGuards.helper();
            if (ofDefault != null) {
                ofDefault.finishSecurity(defaultGuards.asInDefaultContext(request), response);
            }
        }
    }

    /** Felix calls it with a lock that a refresh may be waiting for, while the site's start may have to wait for that refresh. */
    private final class Starter implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            due.set(event.getServletContext());
            if (!Thread.currentThread().equals(opener)) {
                new Thread(siteIsDue, "graft-site-start").start();
            }
        }

        @Override
        public void contextDestroyed(ServletContextEvent event) {
            due.set(null);
            stopSite();
        }
    }

    private abstract class CountedFilter implements Filter {
        @Override
        public void init(FilterConfig config) {
            filtersInPlace.incrementAndGet();
        }

        @Override
        public void destroy() {
            filtersInPlace.decrementAndGet();
        }
    }

    private final class FirstFilter extends CountedFilter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            BundleWebApplication running = site;
            if (running == null) {
                WhiteboardRequests.turnAway(response);
            } else {
                defaultGuards.pass(
                        (HttpServletRequest) request,
                        response,
                        (passed, out) -> running.requests()
                                .enclose((HttpServletRequest) passed, (HttpServletResponse) out, chain));
            }
        }
    }

    /** Null unless this thread has come through the first filter. */
    private @Nullable BundleWebApplication entered() {
        BundleWebApplication running = site;
        return running != null && running.requests().isInside() ? running : null;
    }

    private final class FilterOfSite extends CountedFilter {
        private final DeclaredComponent<Filter> declared;

        FilterOfSite(DeclaredComponent<Filter> declared) {
            this.declared = declared;
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            BundleWebApplication running = entered();
            if (running == null) {
                WhiteboardRequests.turnAway(response);
            } else {
                running.filter(declared).doFilter(request, response, chain);
            }
        }
    }

    @SuppressWarnings("serial") // Never serialized.
    private final class ServletOfSite extends GenericServlet {
        private final DeclaredComponent<Servlet> declared;

        ServletOfSite(DeclaredComponent<Servlet> declared) {
            this.declared = declared;
        }

        @Override
        public void service(ServletRequest request, ServletResponse response) throws IOException, ServletException {
            BundleWebApplication running = entered();
            if (running == null) {
                WhiteboardRequests.turnAway(response);
            } else {
                running.servlet(declared).service(request, response);
            }
        }
    }
}
