package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.filter.FollowedFilter;
import dev.graft.internal.web.filter.RequestFilter;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.ServerBehaviour;
import dev.graft.internal.web.session.SessionRequest;
import dev.graft.internal.web.session.SessionSaving;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.EventListener;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Connects one application's container to its Jetty context. */
final class JettyAdapter implements ServerAdapter {
    static final String LIFECYCLE_LISTENER = "org.eclipse.jetty.util.component.LifeCycle$Listener";
    private static final String STATIC_FILES = "org\\.eclipse\\.jetty\\.ee\\d+\\.servlet\\.(Default|Resource)Servlet";
    private static final String JSP_INSTANCES = "org.apache.tomcat.InstanceManager";

    private final ServletContext context;
    private final Jetty handler;
    private final Jetty servlets;
    private final JettyInjection injection;
    private final UndoSteps undo = new UndoSteps("Taking Graft out of Jetty");
    private @Nullable Installation installation;
    private @Nullable RequestScopes scopes;
    private @Nullable JettyComponents components;
    private volatile Set<String> synchronous = Set.of();
    private volatile @Nullable Commits commits;
    private volatile boolean withoutSavePeriod;
    private volatile boolean attributesWatched = true;
    private volatile SessionSaving saving = SessionSaving.AFTER_REQUEST;

    private JettyAdapter(ServletContext context) {
        this.context = context;
        this.handler = new Jetty(context).get("getContextHandler");
        this.servlets = handler.get("getServletHandler");
        this.injection = new JettyInjection(handler);
    }

    static ServerAdapter of(ServletContext context) {
        return new JettyAdapter(context);
    }

    @Override
    public String origin() {
        for (Jetty connector : handler.get("getServer").list("getConnectors")) {
            if (Jetty.is(connector.target(), "ServerConnector")) {
                int port = Math.max((Integer) connector.get("getLocalPort").target(), (Integer)
                        connector.get("getPort").target());
                boolean secure = String.valueOf(connector.call("getProtocols")).contains("ssl");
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
                        && requireNonNull(commits).announce(state, listener);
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
        return handler.has("getWar") ? (String) handler.call("getWar") : null;
    }

    @Override
    public ServerInjection injection() {
        return injection;
    }

    @Override
    public boolean writeNames(NameWriter writer) throws NamingException {
        // Without a class loader of its own, the context would share java:comp with the whole JVM.
        return Jetty.is(handler.call("getClassLoader"), "WebAppClassLoader") && ServerAdapter.super.writeNames(writer);
    }

    @Override
    public List<String> listenerClasses() {
        return servlets.list("getListeners").stream()
                .filter(holder -> !Boolean.TRUE.equals(holder.call("isInstance")))
                .map(holder -> String.valueOf(holder.call("getClassName")))
                .toList();
    }

    @Override
    public void install(Installation parts) {
        installation = parts;
        JettyComponents components = new JettyComponents(handler, parts.components(), injection);
        components.install();
        undo.push(components::uninstall);
        scopes = new RequestScopes(handler, parts.requests());
        scopes.install();
        undo.push(scopes::uninstall);
        undo.push(SessionTimers.install(handler));
        putFirst(parts.firstListeners());

        addBean(handler.implement(".servlet.FilterHolder$WrapFunction", (method, arguments) -> {
            Filter filter = (Filter) arguments[0];
            components.adopt(filter);
            return FollowedFilter.isNeededFor(filter.getClass().getName()) ? parts.follow(filter) : filter;
        }));
        addBean(handler.implement(".servlet.ServletHolder$WrapFunction", (method, arguments) -> {
            components.adopt(arguments[0]);
            return parts.runAs().isNeededFor(JettyComponents.unwrap(arguments[0]))
                    ? parts.runAs().wrap((Servlet) arguments[0])
                    : arguments[0];
        }));
        SocketLogins socketLogins = new SocketLogins();
        addListener(socketLogins);
        JettySockets sockets = new JettySockets(handler, parts, components, socketLogins);
        this.components = components;
        addListener(handler.implement(LIFECYCLE_LISTENER, (method, arguments) -> {
            if (method.getName().equals("lifeCycleStarted")) {
                parts.lateSteps().execute(sockets::wrapMapped);
            }
            return null;
        }));
        // When the start fails, Jetty tells no context listener.
        addListener(handler.implement(LIFECYCLE_LISTENER, (method, arguments) -> {
            if (method.getName().equals("lifeCycleFailure") || method.getName().equals("lifeCycleStopped")) {
                parts.stop().run();
            }
            return null;
        }));
    }

    @Override
    public ServerAccess access() {
        return new JettyAccess(handler, undo::push);
    }

    private void addBean(Object bean) {
        handler.call("addBean", bean);
        undo.push(() -> handler.call("removeBean", bean));
    }

    private void addListener(Object listener) {
        handler.call("addEventListener", listener);
        undo.push(() -> handler.call("removeEventListener", listener));
    }

    private void putFirst(List<EventListener> listeners) {
        List<Object> holders = new ArrayList<>();
        for (EventListener listener : listeners) {
            Jetty holder = servlets.get("newListenerHolder", sourceApi());
            holder.call("setListener", listener);
            holders.add(holder.target());
        }
        List<Object> own = List.copyOf(holders);
        servlets.list("getListeners").forEach(holder -> holders.add(holder.target()));
        setListeners(holders);
        // Jetty takes whatever is there when the servlet handler starts for part of the embedder's own set-up.
        afterStop(() -> setListeners(servlets.list("getListeners").stream()
                .map(Jetty::target)
                .filter(holder -> !own.contains(holder))
                .toList()));
    }

    private void setListeners(List<Object> holders) {
        Object[] array = (Object[]) Array.newInstance(handler.type(".servlet.ListenerHolder"), holders.size());
        servlets.call("setListeners", new Object[] {holders.toArray(array)});
    }

    /** Runs an action once the context has stopped, when its lists of holders are no longer being walked. */
    private void afterStop(Runnable action) {
        Object[] listener = new Object[1];
        listener[0] = handler.implement(LIFECYCLE_LISTENER, (method, arguments) -> {
            if (method.getName().equals("lifeCycleStopped")) {
                servlets.call("removeEventListener", listener[0]);
                action.run();
            }
            return null;
        });
        servlets.call("addEventListener", listener[0]);
    }

    private Object sourceApi() {
        try {
            return handler.type(".servlet.Source").getField("JAKARTA_API").get(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void registrationsComplete() {
        Installation parts = requireNonNull(installation);
        addListener(parts.lastListener());
        afterStop(this::removeFilters);
        requireNonNull(components).applyServletSecurity();
        synchronous = servlets.list("getServlets").stream()
                .filter(holder -> Boolean.FALSE.equals(holder.call("isAsyncSupported"))
                        || String.valueOf(holder.call("getClassName")).matches(STATIC_FILES))
                .map(holder -> String.valueOf(holder.call("getName")))
                .collect(Collectors.toUnmodifiableSet());
        Object sessions = handler.call("getSessionHandler");
        Object cache = sessions == null ? null : new Jetty(sessions).call("getSessionCache");
        if (cache != null && Boolean.TRUE.equals(new Jetty(cache).call("isFlushOnResponseCommit"))) {
            Object store = new Jetty(cache).call("getSessionDataStore");
            withoutSavePeriod = store != null
                    && new Jetty(store).has("getSavePeriodSec")
                    && Objects.equals(new Jetty(store).call("getSavePeriodSec"), 0);
            commits = new Commits(handler);

            saving = SessionSaving.AT_COMMIT;
        }
        if (cache != null) {
            // Jetty tells no listener of an attribute that is set to the value that it has.
            attributesWatched = !isExactly(cache, "DefaultSessionCache")
                    || !isExactly(new Jetty(cache).call("getSessionDataStore"), "NullSessionDataStore");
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
        for (Jetty holder : servlets.list("getFilters")) {
            if (RequestFilter.class.getName().equals(holder.call("getClassName"))) {
                for (Jetty mapping : servlets.list("getFilterMappings")) {
                    if (Objects.equals(mapping.call("getFilterName"), holder.call("getName"))) {
                        servlets.call("removeFilterMapping", mapping.target());
                    }
                }
                servlets.call("removeFilterHolder", holder.target());
            }
        }
    }

    @Override
    public void uninstall() {
        undo.run();
    }
}
