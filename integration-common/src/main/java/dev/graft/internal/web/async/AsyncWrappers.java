package dev.graft.internal.web.async;

import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** A request and a response whose async callbacks run in the request's state. */
public record AsyncWrappers(HttpServletRequest request, HttpServletResponse response) {
    /** Wraps whichever of the two is not yet. */
    public static AsyncWrappers around(
            HttpServletRequest request, HttpServletResponse response, RequestState state, ListenerFactory listeners) {
        AsyncCapableResponse known = wrapperIn(response, state);
        AsyncCapableResponse ours = known != null ? known : new AsyncCapableResponse(response, state);
        return new AsyncWrappers(
                AsyncCapableRequest.isIn(request, state)
                        ? request
                        : new AsyncCapableRequest(request, ours, state, listeners),
                known != null || state.server().enclosesWriteListeners() ? response : ours);
    }

    private static @Nullable AsyncCapableResponse wrapperIn(ServletResponse response, RequestState state) {
        for (ServletResponse layer = response; layer instanceof ServletResponseWrapper w; layer = w.getResponse()) {
            if (layer instanceof AsyncCapableResponse ours && ours.isOf(state)) {
                return ours;
            }
        }
        return null;
    }

    /** The response without Graft's wrapper, if that is the outermost. */
    public static HttpServletResponse unwrap(HttpServletResponse response, RequestState state) {
        return response instanceof AsyncCapableResponse ours && ours.isOf(state)
                ? (HttpServletResponse) ours.getResponse()
                : response;
    }
}
