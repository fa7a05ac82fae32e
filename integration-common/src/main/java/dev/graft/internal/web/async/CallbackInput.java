package dev.graft.internal.web.async;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The server's input stream, with its {@link ReadListener} called in the request's state. */
final class CallbackInput extends ServletInputStream {
    private final ServletInputStream stream;
    private final RequestState state;

    CallbackInput(ServletInputStream stream, RequestState state) {
        this.stream = stream;
        this.state = state;
    }

    boolean wraps(ServletInputStream other) {
        return stream == other;
    }

    @Override
    public void setReadListener(ReadListener listener) {
        requireNonNull(listener, "listener");
        state.setReading(true);
        stream.setReadListener(new ReadListener() {
            @Override
            public void onDataAvailable() throws IOException {
                try (ContextState.Entry entry = state.enter()) {
                    listener.onDataAvailable();
                }
            }

            @Override
            public void onAllDataRead() throws IOException {
                state.setReading(false);
                try (ContextState.Entry entry = state.enter()) {
                    listener.onAllDataRead();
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

    @Override
    public boolean isFinished() {
        return stream.isFinished();
    }

    @Override
    public boolean isReady() {
        return stream.isReady();
    }

    @Override
    public int read() throws IOException {
        return stream.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return stream.read(bytes, offset, length);
    }

    @Override
    public int read(ByteBuffer buffer) throws IOException {
        return stream.read(buffer);
    }

    @Override
    public int readLine(byte[] bytes, int offset, int length) throws IOException {
        return stream.readLine(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
        return stream.available();
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
