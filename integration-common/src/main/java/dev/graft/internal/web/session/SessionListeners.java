package dev.graft.internal.web.session;

import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.LifecycleEvent;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionIdListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Two listeners that enclose the application's own. Servers call session listeners in order when a session begins and
 * in reverse when it ends, so the session context can be right for all that stand between these two.
 */
public final class SessionListeners {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final ApplicationStates states;
    private final SessionRegistry registry;
    private final LifecycleEvent initialized;
    private final ThreadLocal<@Nullable Ending> ending = new ThreadLocal<>();

    SessionListeners(ApplicationStates states, SessionRegistry registry, LifecycleEvent initialized) {
        this.states = states;
        this.registry = registry;
        this.initialized = initialized;
    }

    /** The listener that goes ahead of the application's. */
    public First first() {
        return new First();
    }

    /** The listener that goes behind the application's. */
    public Last last() {
        return new Last();
    }

    private @Nullable SessionAccess ofRequest() {
        SessionRequest request = registry.currentRequest();
        return request == null ? null : request.sessions();
    }

    private void begin(HttpSession session) {
        HttpSessionState state = SessionRegistry.attributeOf(session);
        if ((state != null && state.livesElsewhere()) || registry.server().livesElsewhere(session)) {
            if (state != null) {
                state.lifecycle().passivate();
                registry.forget(state);
            }
            return;
        }
        boolean attached = state != null;
        state = registry.holdEnding(session);
        if (!attached && registry.server().skipsSessionListenersAfterFailure()) {
            attachToHearOfTheEnd(session, state);
        }
        SessionAccess request = states.current() instanceof SessionRequest ? ofRequest() : null;
        if (request != null && isEndedByItsOwnRequest(session, state, request)) {
            request.adopt(session, state);
            ending.set(new Ending(state, request, null, null, ending.get()));
        } else {
            EndingState scope = EndingState.holding(states, state);
            ending.set(new Ending(state, null, scope, scope.enter(), ending.get()));
        }
    }

    private static void attachToHearOfTheEnd(HttpSession session, HttpSessionState state) {
        try {
            session.setAttribute(HttpSessionState.ATTRIBUTE, state);
        } catch (IllegalStateException e) {
            LOG.log(Level.FINE, "The session takes no attribute while it ends", e);
        }
    }

    private static boolean isEndedByItsOwnRequest(HttpSession session, HttpSessionState state, SessionAccess request) {
        if (request.hasCurrent()) {
            return request.isCurrent(state);
        }
        // A server may notice the expiry when the user comes back. That request must not get the old beans.
        long idle = System.currentTimeMillis() - session.getLastAccessedTime();
        boolean expired = session.getMaxInactiveInterval() > 0 && idle >= session.getMaxInactiveInterval() * 1000L;
        return !expired && request.belongsToRequest(session);
    }

    /** Ends a state that has left its session. The session's own request may yet put it back, so that one keeps it. */
    void removed(HttpSessionState state, HttpSession session) {
        SessionRequest request = state.hasEnded() || ending.get() != null ? null : registry.currentRequest();
        if (request != null && !request.hasEnded() && request.sessions().belongsToRequest(session) && state.tryHold()) {
            request.sessions().keep(session, state);
        }
        finish(state);
    }

    /** Ends a session's state, and takes the thread out of it if it was put there for the listeners. */
    private void finish(HttpSessionState state) {
        Ending current = ending.get();
        if (current == null || current.state() != state) {
            state.end();
            return;
        }
        ending.set(current.outer());
        state.end();
        if (current.request() != null && state.isEmpty()) {
            // There is nothing to keep usable, so a session bean can go straight into the request's next session.
            current.request().forgetCurrent();
        }
        if (current.entry() != null && current.scope() != null) {
            current.entry().close();
            current.scope().stopBorrowing();
            current.scope().release();
        }
    }

    private record Ending(
            HttpSessionState state,
            @Nullable SessionAccess request,
            @Nullable EndingState scope,
            ContextState.@Nullable Entry entry,
            @Nullable Ending outer) {}

    /** The first to hear that a session begins, and the last to hear that it ends. */
    public final class First implements HttpSessionListener, HttpSessionIdListener {
        private First() {}

        @Override
        public void sessionCreated(HttpSessionEvent event) {
            SessionAccess request = ofRequest();
            // Without a request this is a copy of a session that another node has created.
            if (request != null) {
                request.own(event.getSession());
                request.announce(event.getSession());
                initialized.fire(event.getSession());
            }
        }

        @Override
        public void sessionIdChanged(HttpSessionEvent event, String oldId) {
            SessionAccess request = ofRequest();
            if (request != null) {
                request.own(event.getSession());
            }
        }

        @Override
        public void sessionDestroyed(HttpSessionEvent event) {
            Ending current = ending.get();
            if (current != null
                    && current.state()
                            .httpSession()
                            .getId()
                            .equals(event.getSession().getId())) {
                finish(current.state());
            }
        }
    }

    /** The last to hear that a session begins, and the first to hear that it ends. */
    public final class Last implements HttpSessionListener {
        private Last() {}

        @Override
        public void sessionCreated(HttpSessionEvent event) {
            SessionAccess request = ofRequest();
            if (request != null) {
                request.announce(null);
            }
        }

        @Override
        public void sessionDestroyed(HttpSessionEvent event) {
            begin(event.getSession());
        }
    }
}
