package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.component.Components;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.web.access.RunAsServlets;
import dev.graft.internal.web.filter.FollowedFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Has Jetty's holders get their components from Graft.
 *
 * <p>Jetty calls the constructor without parameters itself, and then its decorators, which may return another object.
 * So a holder whose class needs Graft to construct it is given a {@link Placeholder} class at the last moment, and the
 * decorator swaps the real component in. Unlike an instance set on the holder, this leaves a lazy servlet lazy.
 */
final class JettyComponents {

    private final Jetty handler;
    private final Jetty servlets;
    private final Components components;
    private final JettyInjection injection;
    private final Coders coders;
    private final Map<Object, Class<?>> declared = new ConcurrentHashMap<>();
    private final Set<Object> watched = ConcurrentHashMap.newKeySet();
    private final Set<Object> withNewListener = ConcurrentHashMap.newKeySet();
    private final ThreadLocal<@Nullable List<Object>> undecided = new ThreadLocal<>();
    private final Object holderListener;
    private final Object beanListener;
    private List<Jetty> jettysDecorators = List.of();

    JettyComponents(Jetty handler, Components components, JettyInjection injection) {
        this.handler = handler;
        this.servlets = handler.get("getServletHandler");
        this.components = components;
        this.injection = injection;
        this.coders = new Coders(components);
        this.holderListener = handler.implement(JettyAdapter.LIFECYCLE_LISTENER, (method, arguments) -> {
            // A listener is created while its holder starts, a servlet or a filter after that.
            boolean ofListener = Jetty.is(arguments[0], "ListenerHolder");
            if (method.getName().equals(ofListener ? "lifeCycleStarting" : "lifeCycleStarted")) {
                prepare(new Jetty(arguments[0]));
            } else if (ofListener && method.getName().equals("lifeCycleStarted")) {
                adoptListenerOf(new Jetty(arguments[0]));
            }
            return null;
        });
        this.beanListener =
                handler.implement("org.eclipse.jetty.util.component.Container$Listener", (method, arguments) -> {
                    if (method.getName().equals("beanAdded") && Jetty.is(arguments[1], "BaseHolder")) {
                        watch(new Jetty(arguments[1]), JettyComponents::isBeingAddedByClass);
                    }
                    return null;
                });
    }

    Coders coders() {
        return coders;
    }

    void install() {
        Jetty factory = handler.get("getObjectFactory");
        // Jetty's own decorators go behind ours, or they would call @PostConstruct and @PreDestroy a second time. Those
        // of its cdi module would inject a second time.
        jettysDecorators = factory.list("getDecorators").stream()
                .filter(decorator -> !isOfCdiModule(decorator.target()))
                .toList();
        factory.call(
                "setDecorators", List.of(handler.implement("org.eclipse.jetty.util.Decorator", (method, arguments) -> {
                    if (method.getName().equals("decorate")) {
                        return coders.releasedOnDestroy(decorate(arguments[0]));
                    }
                    destroy(arguments[0]);
                    return null;
                })));
        // Only the server's own initializers have run so far. Jasper's adds the listeners of TLDs by name.
        for (String holders : List.of("getListeners", "getFilters", "getServlets")) {
            servlets.list(holders).forEach(holder -> watch(holder, () -> isFromServletApi(holder)));
        }
        servlets.call("addEventListener", beanListener);
    }

    private static boolean isFromServletApi(Jetty holder) {
        return holder.get("getSource").get("getOrigin").target().toString().equals("JAKARTA_API");
    }

    private static boolean isOfCdiModule(Object decorator) {
        return decorator.getClass().getName().matches("org\\.eclipse\\.jetty\\.ee[0-9]+\\.cdi\\..*");
    }

    /** The decorator stays, since Jetty destroys its listeners after this. It clears its decorators by itself. */
    void uninstall() {
        servlets.call("removeEventListener", beanListener);
        watched.forEach(holder -> new Jetty(holder).call("removeEventListener", holderListener));
        declared.forEach((holder, type) -> new Jetty(holder).call("setHeldClass", type));
        declared.clear();
    }

    private void watch(Jetty holder, BooleanSupplier addedByClass) {
        if (!watched.add(holder.target())) {
            return;
        }
        holder.call("addEventListener", holderListener);
        // Jetty creates a listener that is added by class or name, as those of TLDs are, without its decorators.
        if (Jetty.is(holder.target(), "ListenerHolder") && hasInstance(holder) && addedByClass.getAsBoolean()) {
            Class<?> type = requireNonNull(classOf(holder));
            withNewListener.add(holder.target());
            if (components.mustCreate(type)) {
                holder.call("setListener", components.create(type));
            }
        }
    }

    /** A holder shows its object only once it has started, which is before any listener is told of anything. */
    private void adoptListenerOf(Jetty holder) {
        Object listener = holder.get("getListener").target();
        if (withNewListener.remove(holder.target())) {
            components.adoptNew(listener);
        } else {
            components.adopt(listener);
        }
    }

    /** Injects a servlet or a filter that is about to be initialized, if it was registered as an object. */
    void adopt(Object held) {
        components.adopt(unwrap(held));
    }

    /** The servlet or the filter inside Jetty's own wrappers. */
    static Object unwrap(Object held) {
        return Jetty.is(held, "Wrapper")
                ? unwrap(new Jetty(held).get("getWrapped").target())
                : held;
    }

    /** Has Jetty take the constraints of annotations now, where it would wait until it makes each servlet. */
    void applyServletSecurity() {
        for (Jetty holder : servlets.list("getServlets")) {
            Class<?> type = classOf(holder);
            if (type != null && type.isAnnotationPresent(ServletSecurity.class)) {
                injection.readAnnotations(type, holder);
            }
        }
    }

    private static boolean isBeingAddedByClass() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.dropWhile(frame -> !isOfServletContext(frame))
                        .takeWhile(JettyComponents::isOfServletContext)
                        .anyMatch(frame -> frame.getDescriptor().equals("(Ljava/lang/Class;)V")));
    }

    private static boolean isOfServletContext(StackWalker.StackFrame frame) {
        return frame.getMethodName().equals("addListener")
                && ServletContext.class.isAssignableFrom(frame.getDeclaringClass());
    }

    private void prepare(Jetty holder) {
        if (hasInstance(holder)) {
            restoreAnnotations(holder);
            return;
        }
        Class<?> type = classOf(holder);
        if (type == null || !components.mustCreate(type)) {
            return;
        }
        // While the holder still has the class, by whose name Jetty finds the URLs that @ServletSecurity guards.
        injection.readAnnotations(type, holder);
        declared.put(holder.target(), type);
        holder.call("setHeldClass", Placeholder.class);
    }

    /** An intercepted servlet from {@code createServlet} is registered under the name of its subclass. */
    private void restoreAnnotations(Jetty holder) {
        Class<?> type = Components.declaredClass(requireNonNull(classOf(holder)));
        MultipartConfig multipart = type.getAnnotation(MultipartConfig.class);
        if (Servlet.class.isAssignableFrom(type) && type != classOf(holder) && multipart != null) {
            Jetty registration = holder.get("getRegistration");
            if (registration.call("getMultipartConfigElement") == null) {
                registration.call("setMultipartConfig", new MultipartConfigElement(multipart));
            }
        }
    }

    private @Nullable Class<?> classOf(Jetty holder) {
        if (holder.call("getHeldClass") instanceof Class<?> held) {
            return held;
        }
        // Jetty reports a missing class by itself.
        return Classes.find(
                String.valueOf(holder.call("getClassName")),
                Thread.currentThread().getContextClassLoader());
    }

    /** Whether the application has registered an object, and not a class. */
    private static boolean hasInstance(Jetty holder) {
        return Boolean.TRUE.equals(holder.call("isInstance"));
    }

    private Object decorate(Object made) {
        Object component;
        if (made instanceof Placeholder) {
            Object holder = requireNonNull(injection.currentHolder());
            Class<?> type = requireNonNull(declared.get(holder));
            component = components.create(type);
            declared.remove(holder);
            new Jetty(holder).call("setHeldClass", type);
        } else if (ComponentClasses.isComponent(made.getClass()) && components.mustCreate(made.getClass())) {
            // From createServlet, createFilter or createListener.
            component = components.create(made.getClass());
        } else {
            component = made;
        }
        if (components.isLive(component) || !ComponentClasses.isInjectedAlready(component) || isBeingConstructed()) {
            return decorate(component, true);
        }
        List<Object> later = undecided.get();
        if (later == null) {
            return decorate(component, false);
        }
        later.add(component);
        return component;
    }

    private static boolean isBeingConstructed() {
        return StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(frame -> !frame.getClassName().startsWith("org.eclipse.jetty."))
                        .takeWhile(frame -> frame.getClassName().startsWith("org.eclipse.jetty."))
                        .anyMatch(frame -> frame.getMethodName().equals("createInstance")));
    }

    /**
     * Collects, until it is called with null, the objects whose fields are set and whose origin Jetty does not tell.
     * Who made a WebSocket endpoint is known only after its handshake.
     */
    void postponeInto(@Nullable List<Object> later) {
        undecided.set(later);
    }

    /** {@code ours} is false for an object that another container has injected. */
    Object decorate(Object given, boolean ours) {
        Object component = given;
        boolean managed = ours && components.adoptNew(component);
        for (int i = jettysDecorators.size() - 1; i >= 0; i--) {
            if (!managed || !isDoneByGraft(jettysDecorators.get(i))) {
                component = jettysDecorators.get(i).get("decorate", component).target();
            }
        }
        return component;
    }

    private void destroy(@Nullable Object held) {
        if (held == null) {
            return;
        }
        Object component =
                held instanceof FollowedFilter followed ? followed.filter() : unwrap(RunAsServlets.unwrap(held));
        // Jetty calls this before a servlet's or a filter's own destroy(), which may still need its injected objects.
        boolean destroyedLast = component instanceof Servlet || component instanceof Filter;
        boolean managed = (destroyedLast && components.isLive(component)) || components.destroy(component);
        for (Jetty decorator : jettysDecorators) {
            if (!managed || !isDoneByGraft(decorator)) {
                decorator.call("destroy", component);
            }
        }
    }

    private static boolean isDoneByGraft(Jetty decorator) {
        return Jetty.is(decorator.target(), "PlusDecorator") || Jetty.is(decorator.target(), "AnnotationDecorator");
    }
}
