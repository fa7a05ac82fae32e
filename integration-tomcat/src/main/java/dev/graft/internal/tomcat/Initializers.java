package dev.graft.internal.tomcat;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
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
final class Initializers implements PropertyChangeListener, LifecycleListener {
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
            UnloadableComponents.watch(context);
            Initializers listener = new Initializers(context);
            context.addPropertyChangeListener(listener);
            context.addLifecycleListener(listener);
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
        stopListening();
        Map<ServletContainerInitializer, @Nullable Set<Class<?>>> given = new LinkedHashMap<>(pending);
        pending.clear();
        given.forEach((each, classes) ->
                pending.put(each.getClass().getName().equals(WEB_SOCKET) ? take(each, classes) : each, classes));
    }

    private ServletContainerInitializer take(ServletContainerInitializer webSocket, @Nullable Set<Class<?>> classes) {
        Taken taken = new Taken(context, webSocket, classes);
        context.getServletContext().setAttribute(ATTRIBUTE, taken);
        return taken;
    }

    /** A context whose configuration has failed can be started again, with another class loader. */
    @Override
    public void lifecycleEvent(LifecycleEvent event) {
        if (event.getType().equals(Lifecycle.BEFORE_STOP_EVENT)) {
            stopListening();
        }
    }

    private void stopListening() {
        context.removePropertyChangeListener(this);
        context.removeLifecycleListener(this);
    }

    /** Does nothing if Graft has not taken that initializer over, or if it has run. */
    static void runWebSocket(ServletContext application) throws ServletException {
        if (application.getAttribute(ATTRIBUTE) instanceof Taken webSocket) {
            application.removeAttribute(ATTRIBUTE);
            webSocket.initializer().onStartup(webSocket.classes(), application);
        }
    }

    /** Stands where WebSocket's initializer stood. */
    private record Taken(
            StandardContext context,
            ServletContainerInitializer initializer,
            @Nullable Set<Class<?>> classes) implements ServletContainerInitializer {
        /** The filter that upgrades goes behind all that have been added by now, which may guard the endpoints. */
        @Override
        public void onStartup(@Nullable Set<Class<?>> same, ServletContext application) throws ServletException {
            runWebSocket(application);
            for (FilterMap mapping : context.findFilterMaps()) {
                if (mapping.getFilterName().startsWith("Tomcat WebSocket")) {
                    context.removeFilterMap(mapping);
                    context.addFilterMap(mapping);
                }
            }
        }
    }
}
