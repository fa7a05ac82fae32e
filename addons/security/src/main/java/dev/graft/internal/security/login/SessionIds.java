package dev.graft.internal.security.login;

import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;

/** Gives a session a new id when someone logs in to it, so that whoever knew the old one gains nothing. */
record SessionIds(Requests requests) implements HttpSessionListener {
    private static final String OWNER = SessionIds.class.getName();

    /** A session that begins after the login needs no new id, which requests that are under way would not know. */
    @Override
    public void sessionCreated(HttpSessionEvent event) {
        RequestState request = requests.current();
        Login login = request == null ? null : Login.of(request.request());
        if (login != null) {
            markAsOf(String.valueOf(login.principal().getName()), event.getSession());
        }
    }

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
