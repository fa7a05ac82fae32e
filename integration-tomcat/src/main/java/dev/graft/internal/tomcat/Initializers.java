package dev.graft.internal.tomcat;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.core.StandardContext;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts Graft ahead of Tomcat's own initializers, which no ordering in web.xml can. Jasper's creates the listeners of
 * TLDs, and WebSocket's keeps the instance manager that it finds. But observers of the application's start look for the
 * WebSocket container, so Graft takes that initializer over, and runs it just before them.
 */
final class Initializers implements PropertyChangeListener {
    private static final String WEB_SOCKET = "org.apache.tomcat.websocket.server.WsSci";
    private static final String ATTRIBUTE = Initializers.class.getName();

    private final StandardContext context;
    private final Map<ServletContainerInitializer, @Nullable Set<Class<?>>> pending;

    @SuppressWarnings("unchecked") // The type of Tomcat's field.
    private Initializers(StandardContext context) {
        this.context = context;
        this.pending = (Map<ServletContainerInitializer, @Nullable Set<Class<?>>>)
                read(StandardContext.class, "initializers", context);
    }

    /** At this point only a protected field of the class loader leads to the context. */
    static void putFirst(ServletContainerInitializer graft, Class<?> loaderClass, Object loader) {
        if (read(loaderClass, "resources", loader) instanceof WebResourceRoot root
                && root.getContext() instanceof StandardContext context
                && context.getState() == LifecycleState.STARTING_PREP
                && !context.getConfigured()) {
            context.addServletContainerInitializer(graft, null);
            context.addPropertyChangeListener(new Initializers(context));
        }
    }

    private static Object read(Class<?> owner, String name, Object instance) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field.get(instance);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Once the context is configured, Tomcat has all initializers and has run none. */
    @Override
    public void propertyChange(PropertyChangeEvent event) {
        if (!event.getPropertyName().equals("configured")) {
            return;
        }
        context.removePropertyChangeListener(this);
        for (ServletContainerInitializer each : List.copyOf(pending.keySet())) {
            if (each.getClass().getName().equals(WEB_SOCKET)) {
                context.getServletContext().setAttribute(ATTRIBUTE, new Taken(each, pending.remove(each)));
                return;
            }
        }
    }

    static void runWebSocketBefore(Runnable events, StandardContext context) throws ServletException {
        ServletContext application = context.getServletContext();
        if (!(application.getAttribute(ATTRIBUTE) instanceof Taken webSocket)) {
            events.run();
            return;
        }
        application.removeAttribute(ATTRIBUTE);
        webSocket.initializer().onStartup(webSocket.classes(), application);
        List<FilterMap> upgrading = Arrays.stream(context.findFilterMaps())
                .filter(mapping -> mapping.getFilterName().startsWith("Tomcat WebSocket"))
                .toList();
        events.run();
        // The filter that upgrades stays behind those that observers add, which may guard the endpoints.
        upgrading.forEach(context::removeFilterMap);
        upgrading.forEach(context::addFilterMap);
    }

    private record Taken(
            ServletContainerInitializer initializer,
            @Nullable Set<Class<?>> classes) {}
}
