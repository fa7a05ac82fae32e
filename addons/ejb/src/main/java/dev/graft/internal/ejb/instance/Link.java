package dev.graft.internal.ejb.instance;

import dev.graft.internal.ejb.call.BeanInstance;
import jakarta.interceptor.InvocationContext;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** One interceptor method of a chain. */
interface Link {
    @Nullable
    Object call(BeanInstance instance, InvocationContext context) throws Exception;

    /** Throws what the method throws. */
    static @Nullable Object invoke(Method method, @Nullable Object on, @Nullable Object... arguments) throws Exception {
        try {
            return method.invoke(on, arguments);
        } catch (InvocationTargetException e) {
            throw thrownBy(e);
        }
    }

    static Exception thrownBy(InvocationTargetException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof Exception exception ? exception : wrapper;
    }
}
