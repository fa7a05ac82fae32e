package dev.graft.internal.jetty;

import org.jspecify.annotations.Nullable;

/**
 * Keeps Jetty from starting a session's timer for a request that ends after the application has stopped. That timer
 * would hold the application's classes until the session had timed out. Jetty starts none for a session that leaves the
 * cache with its request, so the cache gets that policy while it is down.
 */
final class SessionTimers {
    private static final int EVICT_ON_SESSION_EXIT = 0;

    private final Jetty sessions;
    private final Object listener;
    private volatile @Nullable Object ownPolicy;

    private SessionTimers(Jetty context, Jetty sessions) {
        this.sessions = sessions;
        this.listener = context.implement(JettyAdapter.LIFECYCLE_LISTENER, (method, arguments) -> {
            changed(method.getName());
            return null;
        });
    }

    /** Returns what undoes it if the application never starts. */
    static Runnable install(Jetty context) {
        Object sessions = context.call("getSessionHandler");
        if (sessions == null) {
            return () -> {};
        }
        SessionTimers timers = new SessionTimers(context, new Jetty(sessions));
        timers.sessions.call("addEventListener", timers.listener);
        return () -> {
            if (timers.ownPolicy == null) {
                timers.remove();
            }
        };
    }

    private void changed(String event) {
        Object policy = ownPolicy;
        if (event.equals("lifeCycleStopping") && sessions.call("getSessionCache") != null) {
            ownPolicy = sessions.get("getSessionCache").call("getEvictionPolicy");
            sessions.get("getSessionCache").call("setEvictionPolicy", EVICT_ON_SESSION_EXIT);
        } else if (event.equals("lifeCycleStarting") && policy != null) {
            sessions.get("getSessionCache").call("setEvictionPolicy", policy);
            remove();
        }
    }

    private void remove() {
        sessions.call("removeEventListener", listener);
    }
}
