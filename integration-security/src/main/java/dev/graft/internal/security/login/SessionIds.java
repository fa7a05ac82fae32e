package dev.graft.internal.security.login;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;

/** Gives a session a new id when someone logs in to it, so that whoever knew the old one gains nothing. */
final class SessionIds {
    private static final String OWNER = SessionIds.class.getName();

    private SessionIds() {}

    /** A mechanism may name the same caller at every request, and then only the first counts. */
    static void renewFor(String name, HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null && !name.equals(session.getAttribute(OWNER))) {
            request.changeSessionId();
            markAsOf(name, session);
        }
    }

    static void markAsOf(String name, HttpSession session) {
        session.setAttribute(OWNER, name);
    }

    static void forgetOwner(HttpSession session) {
        session.removeAttribute(OWNER);
    }
}
