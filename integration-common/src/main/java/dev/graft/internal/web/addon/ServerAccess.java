package dev.graft.internal.web.addon;

import jakarta.servlet.Servlet;
import org.jspecify.annotations.Nullable;

/** What add-ons need of a server, and the Servlet API does not give. */
public interface ServerAccess {
    /** They are complete once the servlets are being initialized. Null if the server does not tell. */
    default @Nullable Constraints constraints() {
        return null;
    }

    /** Gives a declared servlet an object in place of its class. Returns false if the server cannot. */
    default boolean replaceServlet(String name, Servlet servlet) {
        return false;
    }

    /**
     * For a server that calls a module of Jakarta Authentication: leaves sessions to that module, and returns the id
     * to register it under. Null on any other server.
     */
    default @Nullable String authenticationId() {
        return null;
    }

    /** For a server that does not: has every request pass a gate before any filter. Returns false if it cannot. */
    default boolean putInFront(LoginGate gate) {
        return false;
    }

    /** What to do if Jakarta Authentication is missing. */
    default String remedyForAuthentication() {
        return "Deploy it on Tomcat, or on Jetty with its jaspi module. Or remove the mechanism, and use the server's own login.";
    }
}
