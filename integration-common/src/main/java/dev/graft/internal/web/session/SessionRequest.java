package dev.graft.internal.web.session;

import jakarta.servlet.http.HttpServletRequest;

/** What sessions have to know of the HTTP request that uses them. */
public interface SessionRequest {
    /** The request as the innermost filter has passed it on, or what is left of it once the server has it back. */
    HttpServletRequest request();

    /** The request object that the server made, without any wrapper. */
    HttpServletRequest serverRequest();

    /** Whether {@link #request()} is a wrapper, which may have sessions of its own. */
    boolean isWrapped();

    boolean hasEnded();

    /** Whether this thread is calling the request's {@code AsyncListener}s. */
    boolean isTellingListeners();

    SessionAccess sessions();
}
