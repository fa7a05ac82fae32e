package dev.graft.internal.web.async;

import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Hands out an {@link AsyncContext} and an input stream whose callbacks run in the request's state. No server reports
 * the request on all of its callback threads, so this is done once, for all of them, with the Servlet API.
 */
final class AsyncCapableRequest extends HttpServletRequestWrapper {
    private final AsyncCapableResponse response;
    private final RequestState state;
    private final ListenerFactory listeners;
    private @Nullable CallbackInput input;

    AsyncCapableRequest(
            HttpServletRequest request, AsyncCapableResponse response, RequestState state, ListenerFactory listeners) {
        super(request);
        this.response = response;
        this.state = state;
        this.listeners = listeners;
    }

    static boolean isIn(ServletRequest request, RequestState state) {
        for (ServletRequest layer = request; layer instanceof ServletRequestWrapper w; layer = w.getRequest()) {
            if (layer instanceof AsyncCapableRequest ours && ours.state == state) {
                return true;
            }
        }
        return false;
    }

    AsyncCapableResponse response() {
        return response;
    }

    ListenerFactory listeners() {
        return listeners;
    }

    @Override
    public AsyncContext startAsync() {
        return AsyncRequest.start(state, super::startAsync, this);
    }

    @Override
    public AsyncContext startAsync(ServletRequest request, ServletResponse servletResponse) {
        return AsyncRequest.start(state, () -> super.startAsync(request, servletResponse), this);
    }

    @Override
    public AsyncContext getAsyncContext() {
        AsyncContext ofServer = super.getAsyncContext();
        return state.asyncIfStarted() instanceof AsyncRequest async && async.wraps(ofServer) ? async : ofServer;
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        ServletInputStream stream = super.getInputStream();
        CallbackInput known = input;
        if (known == null || !known.wraps(stream)) {
            known = new CallbackInput(stream, state);
            input = known;
        }
        return known;
    }
}
