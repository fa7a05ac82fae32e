package dev.graft.internal.loading;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 keeps the types of the last record whose {@code equals}, {@code hashCode} or {@code toString} it has linked,
 * and with them their class loader (JDK-8078641). Linking those methods for a type of the JDK takes their place.
 */
public final class RecordMethods {
    private static final int FIXED_IN = 18;

    private RecordMethods() {}

    public static void forgetLastTypes() {
        if (Runtime.version().feature() >= FIXED_IN) {
            return;
        }
        for (String method : List.of("equals", "hashCode", "toString")) {
            try {
                ObjectMethods.bootstrap(
                        MethodHandles.lookup(),
                        method,
                        MethodHandle.class,
                        String.class,
                        "value",
                        MethodHandles.identity(String.class));
            } catch (Throwable e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
