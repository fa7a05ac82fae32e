package dev.graft.internal.context;

import jakarta.servlet.http.HttpSession;
import java.util.Set;

/** Where servers differ in ways that the contexts have to know. The defaults are what the Servlet API promises. */
public interface ServerBehaviour {
    /** Ends an async request whose listeners have all heard of its completion. */
    default void endAsync(RequestState request) {
        request.end();
    }

    /** Offers a state that a dispatch from another application has begun, to be kept as a guest. */
    default void host(RequestState guest) {}

    /** Whether one request object serves all applications that a request is dispatched to. */
    default boolean sharesRequestObjects() {
        return false;
    }

    /** Whether the adapter enters the state for a {@code WriteListener}, so that no response has to be wrapped. */
    default boolean enclosesWriteListeners() {
        return false;
    }

    /** The names of the servlets that run no async code of the application, though their filters are told they may. */
    default Set<String> synchronousServlets() {
        return Set.of();
    }

    /** Called on the thread of a dispatch when Graft's filter, and so every other, has returned. */
    default void filtersReturned() {}

    /** Whether the server is dropping only its own copy of a session that goes on, or has ended, on another node. */
    default boolean livesElsewhere(HttpSession ending) {
        return false;
    }

    /** Whether a store, a cluster or a listener could learn that an attribute of this session is set again. */
    default boolean watchesAttributes(HttpSession session) {
        return true;
    }

    default SessionSaving sessionSaving() {
        return SessionSaving.AFTER_REQUEST;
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
