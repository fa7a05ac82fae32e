package dev.graft.internal.discovery;

import dev.graft.internal.loading.ConstantSizes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class file only if it has annotations. Its constants tell that, and they come first, so the rest of most files
 * is never inflated. One thread uses it at a time.
 */
final class AnnotatedFiles {
    private static final int FIRST_CONSTANT = 10;
    private static final int STEP = 512;

    private byte[] bytes = new byte[16 * 1024];
    private int filled;

    /** Null for a class without annotations. */
    @Nullable
    ClassHeader read(Root root, String className) throws IOException {
        try (InputStream in = root.openClass(className)) {
            filled = 0;
            if (!mayHaveAnnotations(in)) {
                return null;
            }
            ByteArrayOutputStream whole = new ByteArrayOutputStream(2 * filled);
            whole.write(bytes, 0, filled);
            in.transferTo(whole);
            return ClassHeader.read(whole.toByteArray());
        }
    }

    /** True for what is no class file too, so that the parser reports it. */
    private boolean mayHaveAnnotations(InputStream in) throws IOException {
        if (!fill(in, FIRST_CONSTANT) || ByteBuffer.wrap(bytes).getInt() != 0xCAFEBABE) {
            return true;
        }
        int at = FIRST_CONSTANT;
        for (int left = number(at - 2) - 1; left > 0; left--) {
            if (!fill(in, at + 3)) {
                return true;
            }
            int size = ConstantSizes.of(bytes[at], number(at + 1));
            if (size < 0
                    || (bytes[at] == ConstantSizes.TEXT
                            && size == 3 + ClassHeader.ANNOTATIONS.length
                            && (!fill(in, at + size)
                                    || Arrays.equals(
                                            bytes, at + 3, at + size, ClassHeader.ANNOTATIONS, 0, size - 3)))) {
                return true;
            }
            left -= ConstantSizes.takesTwoNumbers(bytes[at]) ? 1 : 0;
            at += size;
        }
        return false;
    }

    private int number(int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    /** False if the file is shorter. */
    private boolean fill(InputStream in, int length) throws IOException {
        if (filled < length) {
            if (bytes.length < length + STEP) {
                bytes = Arrays.copyOf(bytes, 2 * (length + STEP));
            }
            filled += in.readNBytes(bytes, filled, length + STEP - filled);
        }
        return filled >= length;
    }
}
