package dev.graft.internal.web.addon;

import dev.graft.spi.Caller;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Finds out who has sent a request, in place of the server. */
public interface LoginGate {
    /** It may call {@code rest} only if the entrance {@linkplain Entrance#admits admits} the request. */
    void pass(HttpServletRequest request, HttpServletResponse response, Entrance entrance, FilterChain rest)
            throws IOException, ServletException;

    /** What the application is to have in an async or error dispatch of a request that has passed. */
    HttpServletRequest resume(HttpServletRequest request, HttpServletResponse response, Entrance entrance);

    /** The server's side of one request. */
    interface Entrance {
        /** Whether the request's constraint asks for a login. */
        boolean isProtected();

        /** Tells the server who the user is, and what its {@code logout()} has to run. */
        void setUser(Caller user, String authType, Runnable logout);

        /** What the server says to that user, by its own constraints. */
        boolean admits();
    }
}
