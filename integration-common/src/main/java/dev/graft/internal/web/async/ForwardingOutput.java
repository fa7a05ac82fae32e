package dev.graft.internal.web.async;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Passes every call on to another stream. */
public abstract class ForwardingOutput extends ServletOutputStream {
    private final ServletOutputStream stream;

    protected ForwardingOutput(ServletOutputStream stream) {
        this.stream = stream;
    }

    public final boolean wraps(ServletOutputStream other) {
        return stream == other;
    }

    protected void beforeWriting(int length) {}

    protected void beforeFlushing() {}

    @Override
    public void setWriteListener(WriteListener listener) {
        stream.setWriteListener(listener);
    }

    @Override
    public boolean isReady() {
        return stream.isReady();
    }

    @Override
    public void write(int b) throws IOException {
        beforeWriting(1);
        stream.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        beforeWriting(length);
        stream.write(bytes, offset, length);
    }

    @Override
    public void write(ByteBuffer buffer) throws IOException {
        beforeWriting(buffer.remaining());
        stream.write(buffer);
    }

    // The servers print in the response's encoding, where the inherited methods know only ISO-8859-1.
    @Override
    public void print(String text) throws IOException {
        beforeWriting(String.valueOf(text).length());
        stream.print(text);
    }

    @Override
    public void println(String text) throws IOException {
        beforeWriting(String.valueOf(text).length() + 2);
        stream.println(text);
    }

    @Override
    public void flush() throws IOException {
        beforeFlushing();
        stream.flush();
    }

    @Override
    public void close() throws IOException {
        beforeFlushing();
        stream.close();
    }
}
