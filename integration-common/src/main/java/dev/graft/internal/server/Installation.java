package dev.graft.internal.server;

import dev.graft.internal.component.Components;
import dev.graft.internal.context.WebContexts;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.EventListener;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * The parts of a started container that an adapter connects to its server.
 *
 * @param contexts the web contexts
 * @param components the components
 * @param registrationsComplete to run after the application's context listeners, if the server initializes its filters
 *     lazily. It may be run more than once.
 * @param lateSteps runs a step that the server takes after the initializers, and reports its failure
 * @param stop stops the container: after the application's context listeners, or when the start has failed. It may be
 *     run more than once.
 */
public record Installation(
        WebContexts contexts,
        Components components,
        Runnable registrationsComplete,
        Executor lateSteps,
        Runnable stop) {

    /** The listeners that go ahead of all the application's, and so are told last of an end. */
    public List<EventListener> firstListeners() {
        return List.of(new Stopper(stop), contexts.sessionListeners().first());
    }

    /** The listener that goes behind all the application's. */
    public HttpSessionListener lastListener() {
        return contexts.sessionListeners().last();
    }

    private record Stopper(Runnable stop) implements ServletContextListener {
        @Override
        public void contextDestroyed(ServletContextEvent event) {
            stop.run();
        }
    }
}
