package dev.graft.internal.jetty;

import dev.graft.internal.jetty.facade.JettyListeners;
import dev.graft.internal.jetty.facade.JettyListeners.LifeCycleEvent;
import dev.graft.internal.jetty.facade.ServletTypes.SessionCache;
import dev.graft.internal.jetty.facade.ServletTypes.SessionHandler;
import java.util.EventListener;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Jetty from starting a session's timer for a request that ends after the application has stopped. That timer
 * would hold the application's classes until the session had timed out. Jetty starts none for a session that leaves the
 * cache with its request, so the cache gets that policy while it is down.
 */
final class SessionTimers {
    private static final int EVICT_ON_SESSION_EXIT = 0;

    private final SessionHandler sessions;
    private final EventListener listener;
    private volatile @Nullable Integer ownPolicy;

    private SessionTimers(JettyListeners listeners, SessionHandler sessions) {
        this.sessions = sessions;
        this.listener = listeners.onLifeCycle((event, source) -> changed(event));
    }

    /** Returns what undoes it if the application never starts. */
    static Runnable install(JettyListeners listeners, @Nullable SessionHandler sessions) {
        if (sessions == null) {
            return () -> {};
        }
        SessionTimers timers = new SessionTimers(listeners, sessions);
        sessions.addEventListener(timers.listener);
        return () -> {
            if (timers.ownPolicy == null) {
                sessions.removeEventListener(timers.listener);
            }
        };
    }

    private void changed(LifeCycleEvent event) {
        Integer policy = ownPolicy;
        SessionCache cache = sessions.getSessionCache();
        if (event == LifeCycleEvent.STOPPING && cache != null) {
            ownPolicy = cache.getEvictionPolicy();
            cache.setEvictionPolicy(EVICT_ON_SESSION_EXIT);
        } else if (event == LifeCycleEvent.STARTING && cache != null && policy != null) {
            cache.setEvictionPolicy(policy);
            sessions.removeEventListener(listener);
        }
    }
}
