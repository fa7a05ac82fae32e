package dev.graft.internal.jetty;

import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.loading.Invocations;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Jetty has WebSocket encoders and decoders injected for each connection. It tells only themselves of its end, and the
 * decoders of an annotated endpoint not even that.
 */
final class Coders {
    private final ComponentInjector components;
    private final ThreadLocal<@Nullable Collection<Object>> ofConnection = new ThreadLocal<>();

    Coders(ComponentInjector components) {
        this.components = components;
    }

    /**
     * Has the decoders that this thread makes noted, and returns where they were noted before. Not so the encoders,
     * which a callback of one connection can make for another.
     */
    @Nullable
    Collection<Object> noteDecodersIn(@Nullable Collection<Object> decoders) {
        Collection<Object> before = ofConnection.get();
        ofConnection.set(decoders);
        return before;
    }

    static boolean includes(Class<?> type) {
        return kindsOf(type).length > 0;
    }

    private static Class<?>[] kindsOf(Class<?> type) {
        return ComponentClasses.interfacesOf(type)
                .filter(kind -> kind.getName().matches("jakarta\\.websocket\\.(En|De)coder\\$.*"))
                .toArray(Class<?>[]::new);
    }

    /** Anything but a coder that Graft has injected is returned as it is. */
    Object releasedOnDestroy(Object component) {
        if (!components.isLive(component) || ComponentClasses.isComponent(component.getClass())) {
            return component;
        }
        Class<?>[] kinds = kindsOf(component.getClass());
        if (kinds.length == 0) {
            return component;
        }
        Collection<Object> decoders = ofConnection.get();
        if (decoders != null
                && Arrays.stream(kinds).noneMatch(type -> type.getName().contains("Encoder"))) {
            decoders.add(component);
        }
        return Proxy.newProxyInstance(component.getClass().getClassLoader(), kinds, (proxy, method, arguments) -> {
            try {
                return Invocations.invoke(method, component, arguments);
            } finally {
                if (method.getName().equals("destroy")) {
                    components.destroy(component);
                }
            }
        });
    }
}
