package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The server's output stream, with its {@link WriteListener} called in the request's state. */
final class CallbackOutput extends ServletOutputStream {
    private final ServletOutputStream stream;
    private final RequestState state;

    CallbackOutput(ServletOutputStream stream, RequestState state) {
        this.stream = stream;
        this.state = state;
    }

    boolean wraps(ServletOutputStream other) {
        return stream == other;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
        requireNonNull(listener, "listener");
        stream.setWriteListener(new WriteListener() {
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

    @Override
    public boolean isReady() {
        return stream.isReady();
    }

    @Override
    public void write(int b) throws IOException {
        stream.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        stream.write(bytes, offset, length);
    }

    @Override
    public void write(ByteBuffer buffer) throws IOException {
        stream.write(buffer);
    }

    // The servers print in the response's encoding, where the inherited methods know only ISO-8859-1.
    @Override
    public void print(String text) throws IOException {
        stream.print(text);
    }

    @Override
    public void println(String text) throws IOException {
        stream.println(text);
    }

    @Override
    public void flush() throws IOException {
        stream.flush();
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
