package dev.graft.internal.context;

import jakarta.servlet.http.HttpSession;
import org.jboss.weld.contexts.cache.RequestScopedCache;

/** One request's hold on a session, and whether it has used the session's beans since they were last stored. */
final class SessionUse {
    private final HttpSession session;
    private final SessionState state;
    private volatile boolean used;

    SessionUse(HttpSession session, SessionState state) {
        this.session = session;
        this.state = state;
    }

    HttpSession httpSession() {
        return session;
    }

    SessionState state() {
        return state;
    }

    void markUsed() {
        if (!used) {
            used = true;
        }
    }

    void dropAbandonedConversations() {
        if (state.dropAbandonedConversations()) {
            markUsed();
        }
    }

    /** Sets the attribute again, because most session stores save or replicate only what was set. */
    void store() {
        if (!used) {
            return;
        }
        used = false;
        // The next call to a bean has to reach the context again, to be noticed.
        RequestScopedCache.endRequest();
        if (state.hasEnded()) {
            return;
        }
        try {
            session.setAttribute(SessionState.ATTRIBUTE, state);
        } catch (IllegalStateException invalidated) {
            // A server tells of the end of its own sessions. For a filter's session this is the only sign.
            if (!state.isServerSession()) {
                state.end();
            }
        }
    }
}
