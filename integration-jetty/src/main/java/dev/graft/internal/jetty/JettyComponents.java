package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.JettyListeners;
import dev.graft.internal.jetty.facade.JettyListeners.LifeCycleEvent;
import dev.graft.internal.jetty.facade.ServletTypes;
import dev.graft.internal.jetty.facade.ServletTypes.AnnotationDecorator;
import dev.graft.internal.jetty.facade.ServletTypes.BaseHolder;
import dev.graft.internal.jetty.facade.ServletTypes.Decorator;
import dev.graft.internal.jetty.facade.ServletTypes.ListenerHolder;
import dev.graft.internal.jetty.facade.ServletTypes.PlusDecorator;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHolder;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.web.access.RunAsServlets;
import dev.graft.internal.web.filter.FollowedFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import java.util.EventListener;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has Jetty's holders get their components from Graft.
 *
 * <p>Jetty calls the constructor without parameters itself, and then its decorators, which may return another object.
 * So a holder whose class needs Graft to construct it is given a {@link Placeholder} class at the last moment, and the
 * decorator swaps the real component in. Unlike an instance set on the holder, this leaves a lazy servlet lazy.
 */
final class JettyComponents {

    private final Jetty jetty;
    private final JettyListeners listeners;
    private final ServletContextHandler handler;
    private final ServletHandler servlets;
    private final ComponentInjector components;
    private final JettyInjection injection;
    private final Coders coders;
    private final Map<BaseHolder, Class<?>> declared = new ConcurrentHashMap<>();
    private final Set<BaseHolder> watched = ConcurrentHashMap.newKeySet();
    private final Set<BaseHolder> withNewListener = ConcurrentHashMap.newKeySet();
    private final ThreadLocal<@Nullable List<Object>> undecided = new ThreadLocal<>();
    private final EventListener holderListener;
    private final EventListener beanListener;
    private List<Decorator> jettysDecorators = List.of();

    JettyComponents(
            Jetty jetty, ServletContextHandler handler, ComponentInjector components, JettyInjection injection) {
        this.jetty = jetty;
        this.listeners = new JettyListeners(jetty);
        this.handler = handler;
        this.servlets = handler.getServletHandler();
        this.components = components;
        this.injection = injection;
        this.coders = new Coders(components);
        this.holderListener = listeners.onLifeCycle((event, holder) -> {
            // A listener is created while its holder starts, a servlet or a filter after that.
            boolean ofListener = Jetty.is(ListenerHolder.class, holder);
            if (event == (ofListener ? LifeCycleEvent.STARTING : LifeCycleEvent.STARTED)) {
                prepare(jetty.view(BaseHolder.class, holder));
            } else if (ofListener && event == LifeCycleEvent.STARTED) {
                adoptListenerOf(jetty.view(ListenerHolder.class, holder));
            }
        });
        this.beanListener = listeners.onBeanAdded(bean -> {
            BaseHolder holder = jetty.viewIf(BaseHolder.class, bean);
            if (holder != null) {
                watch(holder, JettyComponents::isBeingAddedByClass);
            }
        });
    }

    Coders coders() {
        return coders;
    }

    void install() {
        ServletTypes.ObjectFactory factory = handler.getObjectFactory();
        // Jetty's own decorators go behind ours, or they would call @PostConstruct and @PreDestroy a second time. Those
        // of its cdi module would inject a second time.
        jettysDecorators = factory.getDecorators().stream()
                .filter(decorator -> !isOfCdiModule(decorator.target()))
                .toList();
        factory.setDecorators(
                List.of(listeners.decorator(made -> coders.releasedOnDestroy(decorate(made)), this::destroy)));
        // Only the server's own initializers have run so far. Jasper's adds the listeners of TLDs by name.
        Stream.of(servlets.getListeners(), servlets.getFilters(), servlets.getServlets())
                .<BaseHolder>flatMap(List::stream)
                .forEach(holder ->
                        watch(holder, () -> holder.getSource().getOrigin().equals("JAKARTA_API")));
        servlets.addEventListener(beanListener);
    }

    private static boolean isOfCdiModule(Object decorator) {
        return decorator.getClass().getName().matches("org\\.eclipse\\.jetty\\.ee[0-9]+\\.cdi\\..*");
    }

    /** The decorator stays, since Jetty destroys its listeners after this. It clears its decorators by itself. */
    void uninstall() {
        servlets.removeEventListener(beanListener);
        watched.forEach(holder -> holder.removeEventListener(holderListener));
        declared.forEach(BaseHolder::setHeldClass);
        declared.clear();
    }

    private void watch(BaseHolder holder, BooleanSupplier addedByClass) {
        if (!watched.add(holder)) {
            return;
        }
        holder.addEventListener(holderListener);
        // Jetty creates a listener that is added by class or name, as those of TLDs are, without its decorators.
        ListenerHolder ofListener = jetty.viewIf(ListenerHolder.class, holder);
        if (ofListener != null && holder.isInstance() && addedByClass.getAsBoolean()) {
            Class<?> type = requireNonNull(classOf(holder));
            withNewListener.add(holder);
            if (components.mustCreate(type)) {
                ofListener.setListener((EventListener) components.create(type));
            }
        }
    }

    /** A holder shows its object only once it has started, which is before any listener is told of anything. */
    private void adoptListenerOf(ListenerHolder holder) {
        Object listener = holder.getListener();
        if (withNewListener.remove(holder)) {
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
    Object unwrap(Object held) {
        ServletTypes.Wrapper wrapper = jetty.viewIf(ServletTypes.Wrapper.class, held);
        return wrapper == null ? held : unwrap(wrapper.getWrapped());
    }

    /** Has Jetty take the constraints of annotations now, where it would wait until it makes each servlet. */
    void applyServletSecurity() {
        for (BaseHolder holder : servlets.getServlets()) {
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

    private void prepare(BaseHolder holder) {
        if (holder.isInstance()) {
            restoreAnnotations(holder);
            return;
        }
        Class<?> type = classOf(holder);
        if (type == null || !components.mustCreate(type)) {
            return;
        }
        // While the holder still has the class, by whose name Jetty finds the URLs that @ServletSecurity guards.
        injection.readAnnotations(type, holder);
        declared.put(holder, type);
        holder.setHeldClass(Placeholder.class);
    }

    /** An intercepted servlet from {@code createServlet} is registered under the name of its subclass. */
    private void restoreAnnotations(BaseHolder holder) {
        Class<?> type = ComponentInjector.declaredClass(requireNonNull(classOf(holder)));
        MultipartConfig multipart = type.getAnnotation(MultipartConfig.class);
        if (Servlet.class.isAssignableFrom(type) && type != classOf(holder) && multipart != null) {
            ServletTypes.Registration registration =
                    jetty.view(ServletHolder.class, holder).getRegistration();
            if (registration.getMultipartConfigElement() == null) {
                registration.setMultipartConfig(new MultipartConfigElement(multipart));
            }
        }
    }

    private @Nullable Class<?> classOf(BaseHolder holder) {
        Class<?> held = holder.getHeldClass();
        if (held != null) {
            return held;
        }
        // Jetty reports a missing class by itself.
        return Classes.find(
                String.valueOf(holder.getClassName()), Thread.currentThread().getContextClassLoader());
    }

    private Object decorate(Object made) {
        Object component;
        if (made instanceof Placeholder) {
            BaseHolder holder = requireNonNull(injection.currentHolder());
            Class<?> type = requireNonNull(declared.get(holder));
            component = components.create(type);
            declared.remove(holder);
            holder.setHeldClass(type);
        } else if ((ComponentClasses.isComponent(made.getClass()) || Coders.includes(made.getClass()))
                && components.mustCreate(made.getClass())) {
            // From createServlet, createFilter or createListener, or for a WebSocket connection.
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
                component = jettysDecorators.get(i).decorate(component);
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
        for (Decorator decorator : jettysDecorators) {
            if (!managed || !isDoneByGraft(decorator)) {
                decorator.destroy(component);
            }
        }
    }

    private static boolean isDoneByGraft(Decorator decorator) {
        return Jetty.is(PlusDecorator.class, decorator) || Jetty.is(AnnotationDecorator.class, decorator);
    }
}
