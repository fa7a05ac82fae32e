package dev.graft.internal.jetty;

import dev.graft.internal.problem.Failures;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletRequest;
import java.lang.reflect.Method;
import java.util.function.Function;

/**
 * Tells when a response is about to be committed. Jetty then saves the session, in a wrapper of the request's stream, and
 * one that is added later is called first.
 */
final class Commits {
    private static final String REQUEST = ".servlet.ServletContextRequest";

    private final Class<?> stream;
    private final Method ownRequest;
    private final Method addWrapper;

    Commits(Jetty handler) {
        stream = handler.type("org.eclipse.jetty.server.HttpStream");
        ownRequest = handler.method(REQUEST, "getServletContextRequest", ServletRequest.class);
        addWrapper = handler.method(REQUEST, "addHttpStreamWrapper", Function.class);
    }

    /** False if the request has no stream any more. */
    boolean announce(RequestState request, Runnable listener) {
        Function<Object, Object> wrap = inner -> Jetty.implement(stream, (method, arguments) -> {
            // Only the first part of a response has its head.
            if (method.getName().equals("send") && arguments[1] != null) {
                Failures.logged("Storing the session", () -> tell(request, listener));
            }
            return Jetty.pass(inner, method, arguments);
        });
        try {
            Jetty.invoke(addWrapper, Jetty.invoke(ownRequest, null, request.serverRequest()), wrap);
            return true;
        } catch (IllegalStateException ended) {
            return false;
        }
    }

    /** The thread may be serving another user. */
    private static void tell(RequestState request, Runnable listener) {
        try (ContextState.Entry entry = request.enter()) {
            listener.run();
        }
    }
}
