package dev.graft.internal.web.async;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;

/** The server's output stream, with its {@link WriteListener} called in the request's state. */
final class CallbackOutput extends ForwardingOutput {
    private final RequestState state;

    CallbackOutput(ServletOutputStream stream, RequestState state) {
        super(stream);
        this.state = state;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
        requireNonNull(listener, "listener");
        super.setWriteListener(new WriteListener() {
            @Override
            public void onWritePossible() throws IOException {
                try (ContextState.Entry entry = state.enter()) {
                    listener.onWritePossible();
                }
            }

            @Override
            public void onError(Throwable failure) {
                try (ContextState.Entry entry = state.enter()) {
                    listener.onError(failure);
                }
            }
        });
    }
}
