package dev.graft.internal.server;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.web.access.RunAsServlets;
import dev.graft.internal.web.filter.FollowedFilter;
import dev.graft.internal.web.request.Requests;
import dev.graft.internal.web.session.SessionListeners;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.EventListener;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * The parts of a started container that an adapter connects to its server.
 *
 * @param requests the requests
 * @param sessionListeners the listeners that enclose those of the application
 * @param components the components
 * @param runAs wraps the servlets that have a run-as role, once the registrations are complete
 * @param registrationsComplete to run after the application's context listeners, if the server initializes its filters
 *     lazily. It may be run more than once.
 * @param lateSteps runs a step that the server takes after the initializers, and reports its failure
 * @param stop stops the container: after the application's context listeners, or when the start has failed. It may be
 *     run more than once.
 */
public record Installation(
        Requests requests,
        SessionListeners sessionListeners,
        ComponentInjector components,
        RunAsServlets runAs,
        Runnable registrationsComplete,
        Executor lateSteps,
        Runnable stop) {

    /** The listeners that go ahead of all the application's, and so are told last of an end. */
    public List<EventListener> firstListeners() {
        return List.of(new Stopper(stop), sessionListeners.first());
    }

    public ApplicationStates states() {
        return requests.states();
    }

    /** Lets Graft see the request that a filter of the application passes on. */
    public FollowedFilter follow(Filter filter) {
        return new FollowedFilter(requests, components, filter);
    }

    /** The listener that goes behind all the application's. */
    public HttpSessionListener lastListener() {
        return sessionListeners.last();
    }

    private record Stopper(Runnable stop) implements ServletContextListener {
        @Override
        public void contextDestroyed(ServletContextEvent event) {
            stop.run();
        }
    }
}
