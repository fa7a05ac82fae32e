package dev.graft.internal.osgi.web;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.boot.WebScopes;
import dev.graft.internal.container.StartFailure;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.LifecycleEvent;
import dev.graft.internal.web.filter.FollowedFilter;
import dev.graft.internal.web.filter.RequestFilter;
import dev.graft.internal.weld.BeanManagers;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.IdentityHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A bundle's web contexts and components, for as long as it has one servlet context. */
final class BundleWebApplication {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final WebBundle web;
    private final ServletContext context;
    private final WebScopes scopes;
    private final Listeners listeners = new Listeners();
    private final WhiteboardSessions sessions;
    private final WhiteboardRequests requests;

    // Filled before the first request is let in.
    private final IdentityHashMap<DeclaredComponent<Filter>, Filter> filters = new IdentityHashMap<>();
    private final IdentityHashMap<DeclaredComponent<Servlet>, Servlet> servlets = new IdentityHashMap<>();

    private final UndoSteps undo;

    BundleWebApplication(WebBundle web, ServletContext context) {
        this.web = web;
        this.context = context;
        this.undo = new UndoSteps(web.application());
        WhiteboardBehaviour behaviour = new WhiteboardBehaviour(
                context.getServletContextName(), state -> requests().endAsync(state));
        this.scopes = WebScopes.of(context, web.application().loader(), behaviour, web.engine());
        this.sessions = new WhiteboardSessions(scopes.sessionListeners(), listeners, behaviour);
        this.requests = new WhiteboardRequests(
                scopes.requests(),
                new RequestFilter(scopes.requests(), web.components(), web.eagerConversations(), () -> {}),
                listeners,
                sessions,
                web.declared().path());
    }

    /** After a failure, which is reported, all requests are turned away. */
    void start() {
        String name = web.application().displayName();
        try (ApplicationThread thread = applicationThread()) {
            web.lateSteps().execute(this::takeSteps);
            LOG.info("Graft serves " + name + " at the path " + web.declared().path());
        } catch (StartFailure | Error e) {
            LOG.log(Level.SEVERE, name + " answers all requests with the status 503. Its other beans go on.", e);
            stop();
        }
    }

    private void takeSteps() {
        web.context().set(context);
        undo.push(() -> web.context().set(null));
        context.setAttribute(
                BeanManager.class.getName(),
                BeanManagers.forApplication(web.engine().manager()));
        scopes.requests().start();
        undo.push(() -> event(Destroyed.Literal.APPLICATION).fireAndLog(context));
        undo.push(() -> event(BeforeDestroyed.Literal.APPLICATION).fireAndLog(context));
        undo.push(web.components()::destroyAll);
        // For the requests that only the end of a servlet or a listener lets go on.
        undo.push(sessions::endAll);
        undo.push(scopes.requests()::stop);
        event(Initialized.Literal.APPLICATION).fire(context);
        web.declared().listeners().forEach(type -> listeners.add(create(type)));
        for (ServletContextListener listener : listeners.of(ServletContextListener.class)) {
            listener.contextInitialized(new ServletContextEvent(context));
            undo.push(() -> listener.contextDestroyed(new ServletContextEvent(context)));
        }
        try {
            startFiltersAndServlets();
        } catch (ServletException e) {
            throw new CreationException(e);
        }
        undo.push(sessions::endAll);
        undo.push(requests::close);
        requests.open();
    }

    private void startFiltersAndServlets() throws ServletException {
        for (DeclaredComponent<Filter> declared : web.declared().filters()) {
            Filter filter = create(declared.type());
            filter.init(declared.configIn(context));
            undo.push(filter::destroy);
            filters.put(declared, new FollowedFilter(scopes.requests(), web.components(), filter));
        }
        for (DeclaredComponent<Servlet> declared : web.declared().servlets()) {
            Servlet servlet = create(declared.type());
            servlet.init(declared.configIn(context));
            undo.push(servlet::destroy);
            servlets.put(declared, servlet);
        }
    }

    private <T> T create(Class<T> type) {
        if (web.components().manages(type)) {
            return web.components().create(type);
        }
        try {
            Constructor<T> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new CreationException("Cannot create " + type.getName(), e);
        }
    }

    /** For those observers of the application's lifecycle that want the servlet context. The others have the container's. */
    private LifecycleEvent event(Annotation qualifier) {
        return new LifecycleEvent(
                web.engine().manager(), ServletContext.class, qualifier, ServletContext.class::equals);
    }

    ApplicationThread applicationThread() {
        return ApplicationThread.of(web.application().loader());
    }

    WhiteboardRequests requests() {
        return requests;
    }

    WhiteboardSessions sessions() {
        return sessions;
    }

    Listeners listeners() {
        return listeners;
    }

    Filter filter(DeclaredComponent<Filter> declared) {
        return requireNonNull(filters.get(declared));
    }

    Servlet servlet(DeclaredComponent<Servlet> declared) {
        return requireNonNull(servlets.get(declared));
    }

    void stop() {
        undo.run();
        listeners.clear();
    }
}
