package dev.graft.internal.web.session;

import jakarta.servlet.http.HttpSession;

/** Where servers differ in how they keep sessions. The defaults are what the Servlet API promises. */
public interface SessionStoreBehaviour {
    /** Whether the server is dropping only its own copy of a session that goes on, or has ended, on another node. */
    default boolean livesElsewhere(HttpSession ending) {
        return false;
    }

    /** Whether a store, a cluster or a listener could learn that an attribute of this session is set again. */
    default boolean watchesAttributes(HttpSession session) {
        return true;
    }

    /** The id by which a client asks for the session. */
    default String idForClient(HttpSession session) {
        return session.getId();
    }

    default SessionSaving sessionSaving() {
        return SessionSaving.AFTER_REQUEST;
    }

    /** For {@link SessionSaving#AT_COMMIT}: has the listener run just before that save. False if the server cannot do so. */
    default boolean announcesCommit(SessionRequest request, Runnable listener) {
        return false;
    }

    /** Whether the server writes a session at the end of each request, even if nothing has been set. */
    default boolean savesAfterEachRequest() {
        return false;
    }

    /** Whether a session listener that throws keeps the ones after it from being called. */
    default boolean skipsSessionListenersAfterFailure() {
        return true;
    }

    /** Whether the server would read an object of this class from a stored session. */
    default boolean allowsInStoredSession(String className) {
        return true;
    }
}
