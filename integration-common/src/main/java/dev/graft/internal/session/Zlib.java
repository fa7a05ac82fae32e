package dev.graft.internal.session;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/** Writes the zlib format. Setting a compressor up takes longer than all the rest of storing a small session. */
final class Zlib {
    /** Up to this many bytes are left as they are, in the kind of block that the format has for that. */
    static final int NOT_WORTH_COMPRESSING = 1024;

    private static final byte[] LAST_PLAIN_BLOCK = {0x78, 0x01, 0x01};

    private final BlockingQueue<Deflater> spare = new ArrayBlockingQueue<>(4);

    /** Packs the first bytes of an array. */
    byte[] pack(byte[] content, int length) {
        return length <= NOT_WORTH_COMPRESSING ? plain(content, length) : compressed(content, length);
    }

    private static byte[] plain(byte[] content, int length) {
        Adler32 sum = new Adler32();
        sum.update(content, 0, length);
        return ByteBuffer.allocate(LAST_PLAIN_BLOCK.length + 4 + length + 4)
                .put(LAST_PLAIN_BLOCK)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) length)
                .putShort((short) ~length)
                .put(content, 0, length)
                .order(ByteOrder.BIG_ENDIAN)
                .putInt((int) sum.getValue())
                .array();
    }

    private byte[] compressed(byte[] content, int length) {
        Deflater used = spare.poll();
        Deflater deflater = used != null ? used : new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(content, 0, length);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] part = new byte[Math.min(length / 4, 8192)];
        while (!deflater.finished()) {
            packed.write(part, 0, deflater.deflate(part));
        }
        deflater.reset();
        if (!spare.offer(deflater)) {
            deflater.end();
        }
        return packed.toByteArray();
    }
}
