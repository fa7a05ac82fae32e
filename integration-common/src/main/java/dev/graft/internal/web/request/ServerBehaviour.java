package dev.graft.internal.web.request;

import dev.graft.internal.web.session.SessionStoreBehaviour;
import java.util.Set;

/** Where servers differ in ways that the contexts have to know. The defaults are what the Servlet API promises. */
public interface ServerBehaviour extends SessionStoreBehaviour {
    /** Ends an async request whose listeners have all heard of its completion. */
    default void endAsync(RequestState request) {
        request.end();
    }

    /** Offers a state that a dispatch from another application has begun, to be kept until the calling request ends. */
    default void offerCrossContext(RequestState dispatched) {}

    /** What tells this application from others that have its context path. */
    default String tellApart() {
        return "";
    }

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
}
