package dev.graft.internal.persistence.names;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Makes proxies and forwards their calls. */
public final class Proxies {
    private Proxies() {}

    public static <T> T of(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(Proxies.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** For an interface of a provider's, which this class may not see. */
    public static Object ofProvider(InvocationHandler handler, Class<?> type) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    /** Passes a call on to the object behind a proxy, which is equal only to itself. */
    public static @Nullable Object forward(Object proxy, Object target, Method method, Object @Nullable [] arguments)
            throws Throwable {
        return arguments != null && method.getName().equals("equals")
                ? proxy == arguments[0]
                : call(target, method, arguments);
    }

    /** Throws what the method throws. */
    public static @Nullable Object call(Object target, Method method, Object @Nullable [] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }
}
