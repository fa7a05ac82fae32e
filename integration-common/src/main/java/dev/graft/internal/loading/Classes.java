package dev.graft.internal.loading;

import org.jspecify.annotations.Nullable;

/** Finds classes without running any of their code. */
public final class Classes {
    private Classes() {}

    /** Null for a class that is missing, or that needs one which is. */
    public static @Nullable Class<?> find(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }
}
