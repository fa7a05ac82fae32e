package dev.graft.internal.osgi.web;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.osgi.call.ForwardingHandler;
import dev.graft.internal.osgi.loading.ProxyLoader;
import dev.graft.internal.problem.Callbacks;
import jakarta.servlet.ServletContextAttributeListener;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRequestAttributeListener;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.http.HttpSessionAttributeListener;
import jakarta.servlet.http.HttpSessionIdListener;
import jakarta.servlet.http.HttpSessionListener;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's listeners. Graft calls them, since a whiteboard would do so outside the contexts, in one order for a beginning
 * and an end, and at each dispatch of a request.
 */
final class Listeners {
    private static final List<Class<?>> OF_SESSIONS = List.of(HttpSessionListener.class, HttpSessionIdListener.class);
    private static final List<Class<?>> OF_ATTRIBUTES = List.of(
            ServletContextAttributeListener.class,
            ServletRequestAttributeListener.class,
            HttpSessionAttributeListener.class);

    static final List<Class<?>> KINDS = Stream.of(
                    OF_SESSIONS,
                    OF_ATTRIBUTES,
                    List.<Class<?>>of(ServletContextListener.class, ServletRequestListener.class))
            .flatMap(List::stream)
            .toList();

    private final List<Object> all = new CopyOnWriteArrayList<>();

    /** The kinds of event that only the whiteboard knows of, and that Graft or one of these classes wants. */
    static List<Class<?>> toldByWhiteboard(List<Class<?>> declared) {
        return Stream.concat(
                        OF_SESSIONS.stream(),
                        OF_ATTRIBUTES.stream().filter(kind -> declared.stream().anyMatch(kind::isAssignableFrom)))
                .toList();
    }

    /** A listener of those kinds, which passes each event on to the site that is running. */
    static Object proxyFor(List<Class<?>> kinds, Supplier<@Nullable BundleWebApplication> running) {
        return ProxyLoader.proxy(kinds, new ForwardingHandler() {
            @Override
            protected @Nullable Object forward(Method method, Object @Nullable [] arguments)
                    throws IllegalAccessException, InvocationTargetException {
                BundleWebApplication site = running.get();
                if (site == null) {
                    return null;
                }
                Class<?> kind = method.getDeclaringClass();
                try (ApplicationThread thread = site.applicationThread()) {
                    for (Object each : kind.isInstance(site.sessions())
                            ? List.of(site.sessions())
                            : site.listeners().of(kind)) {
                        method.invoke(each, arguments);
                    }
                }
                return null;
            }

            @Override
            public String toString() {
                return "The listeners of a bundle";
            }
        });
    }

    void add(Object listener) {
        all.add(listener);
    }

    void clear() {
        all.clear();
    }

    <T> List<T> of(Class<T> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Tells each of an end, the last first, whatever the others throw. */
    static <T> void tellInReverse(List<T> listeners, Consumer<T> event) {
        for (int i = listeners.size() - 1; i >= 0; i--) {
            T listener = listeners.get(i);
            Callbacks.runAndLog(listener.getClass(), () -> event.accept(listener));
        }
    }
}
