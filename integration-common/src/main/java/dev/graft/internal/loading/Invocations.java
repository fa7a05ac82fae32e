package dev.graft.internal.loading;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Calls methods by reflection as if they were called directly. */
public final class Invocations {
    private Invocations() {}

    /** Throws what the method throws. */
    public static @Nullable Object invoke(Method method, @Nullable Object on, @Nullable Object @Nullable ... arguments)
            throws Exception {
        try {
            return method.invoke(on, arguments);
        } catch (InvocationTargetException e) {
            throw thrownBy(e);
        }
    }

    /** Throws an error. A throwable that is neither that nor an exception stays in its wrapper. */
    public static Exception thrownBy(InvocationTargetException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof Exception exception ? exception : wrapper;
    }
}
