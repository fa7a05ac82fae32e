package dev.graft.internal.web.async;

import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Hands out an output stream whose callbacks run in the request's state. */
final class AsyncCapableResponse extends HttpServletResponseWrapper {
    private final RequestState state;
    private @Nullable CallbackOutput output;

    AsyncCapableResponse(HttpServletResponse response, RequestState state) {
        super(response);
        this.state = state;
    }

    boolean isOf(RequestState request) {
        return state == request;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream stream = super.getOutputStream();
        CallbackOutput known = output;
        if (known == null || !known.wraps(stream)) {
            known = new CallbackOutput(stream, state);
            output = known;
        }
        return known;
    }
}
