package dev.graft.internal.storage;

import java.io.ByteArrayOutputStream;

/** Collects bytes, and lets them be read without a copy. */
public final class ByteSink extends ByteArrayOutputStream {
    public ByteSink(int expected) {
        super(expected);
    }

    /** Only the first {@link #size} bytes count. */
    public byte[] array() {
        return buf;
    }
}
