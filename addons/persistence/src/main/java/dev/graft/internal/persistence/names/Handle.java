package dev.graft.internal.persistence.names;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.ApplicationThread;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * A reference that finds its resource by name at each call. It is written into stored sessions, so the name and the
 * serial form of this class are a promise.
 */
public record Handle(String name) implements InvocationHandler, Serializable {

    /** The name of the resource that an object refers to, or null if it is no such reference. */
    public static @Nullable String nameOf(Object object) {
        return Proxy.isProxyClass(object.getClass()) && Proxy.getInvocationHandler(object) instanceof Handle handle
                ? handle.name
                : null;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        return switch (method.getName()) {
            case "equals" -> requireNonNull(arguments)[0] != null && name.equals(nameOf(arguments[0]));
            case "hashCode" -> name.hashCode();
            case "toString" -> name;
            case "close" ->
                throw new IllegalStateException(
                        "Graft closes " + name + " when the application stops. Remove this call.");
            default -> {
                try (ApplicationThread thread = ResourceReferences.threadFor(proxy)) {
                    yield Proxies.call(ResourceReferences.running(name).resolve(name), method, arguments);
                }
            }
        };
    }
}
