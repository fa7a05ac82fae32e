package dev.graft.internal.weld.proxy;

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
        ByteBuffer in = ByteBuffer.wrap(classFile);
        ConstantPool constants = new ConstantPool(classFile);
        // Past the flags, the class and the superclass.
        int countAt = constants.end() + 6;
        int count = in.getChar(countAt);
        ByteBuffer out = ByteBuffer.allocate(classFile.length).put(classFile, 0, countAt + 2);
        for (int i = 1; i <= count; i++) {
            char index = in.getChar(countAt + 2 * i);
            String name = constants.className(index);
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
}
