package dev.graft.internal.scope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.loading.Classes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weld has a proxy declare every interface of its bean, which the JVM refuses for a sealed one. The proxy needs no such
 * declaration: it inherits the interface from the non-sealed type that it stands for.
 */
final class SealedInterfaces {
    private SealedInterfaces() {}

    /** The same class file without them. */
    static byte[] removeFrom(byte[] classFile, @Nullable ClassLoader loader) {
        ByteBuffer in = ByteBuffer.wrap(classFile).position(8);
        int[] constants = skipConstants(in);
        // Past the flags, the class and the superclass.
        int countAt = in.position() + 6;
        int count = in.getChar(countAt);
        ByteBuffer out = ByteBuffer.allocate(classFile.length).put(classFile, 0, countAt + 2);
        for (int i = 1; i <= count; i++) {
            char index = in.getChar(countAt + 2 * i);
            int text = constants[in.getChar(constants[index])];
            String name = new String(classFile, text + 2, in.getChar(text), UTF_8).replace('/', '.');
            Class<?> type = name.startsWith("org.jboss.weld.") ? null : Classes.find(name, loader);
            if (type == null || !type.isSealed()) {
                out.putChar(index);
            }
        }
        out.putChar(countAt, (char) ((out.position() - countAt) / 2 - 1));
        int rest = countAt + 2 + 2 * count;
        out.put(classFile, rest, classFile.length - rest);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Returns where the content of each constant begins. */
    private static int[] skipConstants(ByteBuffer in) {
        int[] starts = new int[in.getChar()];
        int index = 1;
        while (index < starts.length) {
            int tag = in.get();
            starts[index] = in.position();
            int length =
                    switch (tag) {
                        case 1 -> 2 + in.getChar(in.position());
                        case 5, 6 -> 8;
                        case 7, 8, 16, 19, 20 -> 2;
                        case 15 -> 3;
                        default -> 4;
                    };
            in.position(in.position() + length);
            // A long or a double takes two places.
            index += tag == 5 || tag == 6 ? 2 : 1;
        }
        return starts;
    }
}
