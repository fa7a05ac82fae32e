package dev.graft.internal.tomcat;

import dev.graft.internal.web.request.CrossContextDispatch;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.RequestFacade;

/** The states that dispatches from other applications have begun, until Tomcat has finished with their requests. */
final class CrossContextStates {
    private final Map<ServletRequest, Queue<RequestState>> byRequest = new ConcurrentHashMap<>();

    /** Passes over a request that the application has made up, to render a page for a mail: no valve would end it. */
    void offer(RequestState state) {
        if (innermost(state.serverRequest()) instanceof RequestFacade request) {
            CrossContextDispatch.keepForCallingRequest(state);
            if (!request.isAsyncStarted()) {
                byRequest
                        .computeIfAbsent(request, key -> new ConcurrentLinkedQueue<>())
                        .add(state);
            }
        }
    }

    void endThoseOf(Request request) {
        Queue<RequestState> states = byRequest.isEmpty() ? null : byRequest.remove(innermost(request.getRequest()));
        if (states != null) {
            states.forEach(RequestState::endUnlessAsync);
        }
    }

    private static ServletRequest innermost(ServletRequest request) {
        ServletRequest layer = request;
        while (layer instanceof ServletRequestWrapper wrapper) {
            layer = wrapper.getRequest();
        }
        return layer;
    }
}
