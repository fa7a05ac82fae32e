package dev.graft.internal.web.session;

import jakarta.servlet.http.HttpSession;

/** A state that has the session scope itself. */
public interface InSession {
    /** The session that the scope stands for. Creates it if need be. */
    HttpSession httpSession();
}
