package dev.graft.internal.osgi.call;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The handler of a proxy. The methods of {@code Object} are the proxy's own, and so never fail. */
public abstract class ForwardingHandler implements InvocationHandler {
    protected abstract @Nullable Object forward(Method method, Object @Nullable [] arguments)
            throws IllegalAccessException, InvocationTargetException;

    @Override
    public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> arguments != null && proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> toString();
            };
        }
        try {
            // A public interface can inherit a method from one that is not.
            method.trySetAccessible();
            return forward(method, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
