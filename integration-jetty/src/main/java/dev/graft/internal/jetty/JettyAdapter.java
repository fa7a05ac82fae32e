package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.jetty.facade.CoreRequests;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.JettyListeners;
import dev.graft.internal.jetty.facade.JettyListeners.LifeCycleEvent;
import dev.graft.internal.jetty.facade.NamingTypes.NamingContext;
import dev.graft.internal.jetty.facade.ServletTypes.AbstractSessionDataStore;
import dev.graft.internal.jetty.facade.ServletTypes.BaseHolder;
import dev.graft.internal.jetty.facade.ServletTypes.FilterHolder;
import dev.graft.internal.jetty.facade.ServletTypes.FilterMapping;
import dev.graft.internal.jetty.facade.ServletTypes.ListenerHolder;
import dev.graft.internal.jetty.facade.ServletTypes.ServerConnector;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextApi;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHolder;
import dev.graft.internal.jetty.facade.ServletTypes.SessionCache;
import dev.graft.internal.jetty.facade.ServletTypes.SessionHandler;
import dev.graft.internal.jetty.facade.ServletTypes.WebAppClassLoader;
import dev.graft.internal.jetty.facade.ServletTypes.WebAppContext;
import dev.graft.internal.jetty.facade.WebSockets;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.filter.FollowedFilter;
import dev.graft.internal.web.filter.RequestFilter;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.ServerBehaviour;
import dev.graft.internal.web.session.SessionRequest;
import dev.graft.internal.web.session.SessionSaving;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpSession;
import java.util.EventListener;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Connects one application's container to its Jetty context. */
final class JettyAdapter implements ServerAdapter {

    private static final String STATIC_FILES = "org\\.eclipse\\.jetty\\.ee\\d+\\.servlet\\.(Default|Resource)Servlet";
    private static final String JSP_INSTANCES = "org.apache.tomcat.InstanceManager";

    private final ServletContext context;
    private final Jetty jetty;
    private final JettyListeners listeners;
    private final ServletContextHandler handler;
    private final ServletHandler servlets;
    private final CoreRequests coreRequests;
    private final JettyInjection injection;
    private final UndoSteps undo = new UndoSteps("Taking Graft out of Jetty");
    private @Nullable Installation installation;
    private @Nullable RequestScopes scopes;
    private @Nullable JettyComponents components;
    private volatile Set<String> synchronous = Set.of();

    private volatile boolean withoutSavePeriod;
    private volatile boolean attributesWatched = true;
    private volatile SessionSaving saving = SessionSaving.AFTER_REQUEST;

    private JettyAdapter(ServletContext context) {
        this.context = context;
        this.jetty = new Jetty(context);
        this.listeners = new JettyListeners(jetty);
        this.coreRequests = new CoreRequests(jetty);
        this.handler = jetty.view(ServletContextApi.class, context).getContextHandler();
        this.servlets = handler.getServletHandler();
        this.injection = new JettyInjection(jetty, handler);
    }

    static ServerAdapter of(ServletContext context) {
        return new JettyAdapter(context);
    }

    @Override
    public String origin() {
        for (Object each : handler.getServer().getConnectors()) {
            ServerConnector connector = jetty.viewIf(ServerConnector.class, each);
            if (connector != null) {
                int port = Math.max(connector.getLocalPort(), connector.getPort());
                boolean secure = connector.getProtocols().contains("ssl");
                return port > 0 ? (secure ? "https" : "http") + "://localhost:" + port : "";
            }
        }
        return "";
    }

    @Override
    public ServerBehaviour behaviour() {
        return new ServerBehaviour() {
            @Override
            public void filtersReturned() {
                requireNonNull(scopes).leaveIfDropped();
            }

            @Override
            public void endAsync(RequestState request) {
                requireNonNull(scopes).endAsync(request);
            }

            @Override
            public Set<String> synchronousServlets() {
                return synchronous;
            }

            @Override
            public boolean watchesAttributes(HttpSession session) {
                return attributesWatched || !session.getClass().getName().startsWith("org.eclipse.jetty.");
            }

            @Override
            public boolean announcesCommit(SessionRequest request, Runnable listener) {
                // The session of a dispatch from another context is saved in another way.
                return request instanceof RequestState state
                        && !state.isCrossContext()
                        && !state.hasEnded()
                        && requireNonNull(scopes).hasBegun(state)
                        && coreRequests.beforeCommit(
                                state.serverRequest(),
                                () -> Callbacks.runAndLog("Storing the session", () -> {
                                    // The thread may be serving another user.
                                    try (ContextState.Entry entry = state.enter()) {
                                        listener.run();
                                    }
                                }));
            }

            @Override
            public boolean savesAfterEachRequest() {
                return withoutSavePeriod;
            }

            @Override
            public SessionSaving sessionSaving() {
                return saving;
            }
        };
    }

    @Override
    public @Nullable String archive() {
        WebAppContext webApp = jetty.viewIf(WebAppContext.class, handler);
        return webApp == null ? null : webApp.getWar();
    }

    @Override
    public ServerInjection injection() {
        return injection;
    }

    @Override
    public boolean writeNames(NameWriter writer) throws NamingException {
        // Without a class loader of its own, the context would share java:comp with the whole JVM.
        return Jetty.is(WebAppClassLoader.class, handler.getClassLoader()) && ServerAdapter.super.writeNames(writer);
    }

    @Override
    public void listAs(javax.naming.Context names, String name, Class<?> type) {
        NamingContext ofJetty = jetty.viewIf(NamingContext.class, names);
        javax.naming.Binding binding = ofJetty == null ? null : ofJetty.getBinding(name);
        if (binding != null) {
            binding.setClassName(type.getName());
        }
    }

    @Override
    public List<Object> givenComponents() {
        return Stream.<BaseHolder>concat(servlets.getServlets().stream(), servlets.getFilters().stream())
                .flatMap(holder -> Stream.ofNullable(jetty.givenTo(holder)))
                .toList();
    }

    @Override
    public List<String> listenerClasses() {
        return servlets.getListeners().stream()
                .filter(holder -> !holder.isInstance())
                .map(holder -> String.valueOf(holder.getClassName()))
                .toList();
    }

    @Override
    public void install(Installation parts) {
        installation = parts;
        JettyComponents components = new JettyComponents(jetty, handler, parts.components(), injection);
        components.install();
        undo.push(components::uninstall);
        scopes = new RequestScopes(handler, coreRequests, parts.requests());
        scopes.install();
        undo.push(scopes::uninstall);
        undo.push(SessionTimers.install(listeners, handler.getSessionHandler()));
        putFirst(parts.firstListeners());

        addBean(listeners.filterWrapper(filter -> {
            components.adopt(filter);
            return FollowedFilter.isNeededFor(filter.getClass().getName()) ? parts.follow(filter) : filter;
        }));
        addBean(listeners.servletWrapper(servlet -> {
            components.adopt(servlet);
            return parts.runAs().isNeededFor(components.unwrap(servlet))
                    ? parts.runAs().wrap(servlet)
                    : servlet;
        }));
        SocketLogins socketLogins = new SocketLogins();
        addListener(socketLogins);
        this.components = components;
        addListener(listeners.onLifeCycle((event, source) -> {
            if (event == LifeCycleEvent.STARTED) {
                parts.lateSteps().execute(() -> {
                    WebSockets sockets = WebSockets.of(jetty, handler);
                    if (sockets != null) {
                        sockets.wrapMapped(new JettySockets(sockets, parts, components, socketLogins));
                    }
                });
            }
        }));
        // When the start fails, Jetty tells no context listener.
        addListener(listeners.onLifeCycle((event, source) -> {
            if (event == LifeCycleEvent.FAILURE || event == LifeCycleEvent.STOPPED) {
                parts.stop().run();
            }
        }));
    }

    @Override
    public ServerAccess access() {
        return new JettyAccess(jetty, handler, undo::push);
    }

    private void addBean(Object bean) {
        handler.addBean(bean);
        undo.push(() -> handler.removeBean(bean));
    }

    private void addListener(EventListener listener) {
        handler.addEventListener(listener);
        undo.push(() -> handler.removeEventListener(listener));
    }

    private void putFirst(List<EventListener> first) {
        List<ListenerHolder> own =
                first.stream().map(each -> listeners.holderOf(each, servlets)).toList();
        servlets.setListeners(
                Stream.concat(own.stream(), servlets.getListeners().stream()).toList());
        // Jetty takes whatever is there when the servlet handler starts for part of the embedder's own set-up.
        afterStop(() -> servlets.setListeners(servlets.getListeners().stream()
                .filter(holder -> !own.contains(holder))
                .toList()));
    }

    /** Runs an action once the context has stopped, when its lists of holders are no longer being walked. */
    private void afterStop(Runnable action) {
        listeners.afterStop(servlets, action);
    }

    @Override
    public void registrationsComplete() {
        Installation parts = requireNonNull(installation);
        addListener(parts.lastListener());
        afterStop(this::removeFilters);
        requireNonNull(components).applyServletSecurity();
        synchronous = servlets.getServlets().stream()
                .filter(holder -> !holder.isAsyncSupported()
                        || String.valueOf(holder.getClassName()).matches(STATIC_FILES))
                .map(ServletHolder::getName)
                .collect(Collectors.toUnmodifiableSet());
        SessionHandler sessions = handler.getSessionHandler();
        SessionCache cache = sessions == null ? null : sessions.getSessionCache();
        if (cache != null && cache.isFlushOnResponseCommit()) {
            AbstractSessionDataStore store = jetty.viewIf(AbstractSessionDataStore.class, cache.getSessionDataStore());
            withoutSavePeriod = store != null && store.getSavePeriodSec() == 0;

            saving = SessionSaving.AT_COMMIT;
        }
        if (cache != null) {
            // Jetty tells no listener of an attribute that is set to the value that it has.
            attributesWatched = !isExactly(cache.target(), "DefaultSessionCache")
                    || !isExactly(cache.getSessionDataStore(), "NullSessionDataStore");
        }
        Object jasper = context.getAttribute(JSP_INSTANCES);
        if (jasper != null) {
            context.setAttribute(JSP_INSTANCES, JspInstances.around(jasper, parts.components()));
        }
    }

    private static boolean isExactly(@Nullable Object part, String simpleName) {
        return part != null && part.getClass().getName().equals("org.eclipse.jetty.session." + simpleName);
    }

    /** An embedded context would keep the filter of this container for its next start. */
    private void removeFilters() {
        for (FilterHolder holder : servlets.getFilters()) {
            if (RequestFilter.class.getName().equals(holder.getClassName())) {
                for (FilterMapping mapping : servlets.getFilterMappings()) {
                    if (Objects.equals(mapping.getFilterName(), holder.getName())) {
                        servlets.removeFilterMapping(mapping);
                    }
                }
                servlets.removeFilterHolder(holder);
            }
        }
    }

    @Override
    public void whenStarted(Runnable action) {
        if (handler.isStarted()) {
            action.run();
            return;
        }
        addListener(listeners.onLifeCycle(
                (event, source) -> { // A context whose start has failed counts as started too, unless it is told to
                    // throw.
                    if (event == LifeCycleEvent.STARTED && handler.isAvailable()) {
                        action.run();
                    }
                }));
    }

    @Override
    public void uninstall() {
        undo.run();
    }
}
