package dev.graft.internal.context;

import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** One request's hold on a session, and whether it has used the session's beans since they were last stored. */
final class SessionUse {
    private final HttpSession session;
    private final SessionState state;
    private final boolean watched;
    private final @Nullable SessionUse earlier;
    private volatile boolean used;

    /** {@code watched} says whether anyone would notice that the session's attribute is set again. */
    SessionUse(HttpSession session, SessionState state, boolean watched, @Nullable SessionUse earlier) {
        this.watched = watched;
        this.earlier = earlier;
        this.session = session;
        this.state = state;
    }

    HttpSession httpSession() {
        return session;
    }

    SessionState state() {
        return state;
    }

    /** The session that the request has used before this one. */
    @Nullable
    SessionUse earlier() {
        return earlier;
    }

    void markUsed() {
        if (watched && !used) {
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
