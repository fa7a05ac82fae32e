package dev.graft.internal.loading;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Finds classes without running any of their code. */
public final class Classes {
    private Classes() {}

    /** The class file of one of Graft's own classes, which is in the same jar as {@code neighbour}. */
    public static byte[] bytecodeOf(String name, Class<?> neighbour) throws IOException {
        String file = "/" + name.replace('.', '/') + ".class";
        try (InputStream in = neighbour.getResourceAsStream(file)) {
            if (in == null) {
                throw new FileNotFoundException(file);
            }
            return in.readAllBytes();
        }
    }

    /** Null for a class that is missing, or that needs one which is. */
    public static @Nullable Class<?> find(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }
}
