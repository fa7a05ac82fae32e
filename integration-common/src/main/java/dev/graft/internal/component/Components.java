package dev.graft.internal.component;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.context.Failures;
import dev.graft.internal.context.ListenerFactory;
import dev.graft.internal.context.RequestState;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.servlet.AsyncListener;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.BeanManagerLookupService;
import org.jboss.weld.proxy.WeldConstruct;
import org.jspecify.annotations.Nullable;

/**
 * The components of one application. A class that uses nothing of CDI is left to the server entirely. For any other,
 * Graft calls the lifecycle methods, since only Weld can run their interceptors, and the server must not.
 */
public final class Components implements ListenerFactory {
    private final BeanManagerImpl manager;
    private final ServerInjection server;
    private final Map<Class<?>, AnnotatedType<?>> discovered;
    private final Map<Class<?>, Optional<ComponentType<?>>> types = new ConcurrentHashMap<>();
    private final Map<Object, ComponentType.Managed<?>> live = Collections.synchronizedMap(new IdentityHashMap<>());

    /** {@code discovered} has the component classes that extensions have seen, as they left them. */
    public Components(BeanManagerImpl manager, ServerInjection server, Map<Class<?>, AnnotatedType<?>> discovered) {
        this.manager = manager;
        this.server = server;
        this.discovered = discovered;
    }

    /** Whether Graft manages instances of this class. Throws if one of its injection points cannot be served. */
    public boolean manages(Class<?> type) {
        return typeOf(type) != null;
    }

    /** Whether the class has an {@code @Inject} constructor or interceptors, so that Graft must create it. */
    public boolean mustCreate(Class<?> type) {
        ComponentType<?> component = typeOf(type);
        return component != null && component.constructsSpecially();
    }

    /** Creates a component of a class that Graft {@linkplain #manages manages}. */
    public <T> T create(Class<T> type) {
        ComponentType.Managed<?> managed = requireNonNull(typeOf(type)).create(server);
        live.put(managed.instance(), managed);
        return type.cast(managed.instance());
    }

    @Override
    public <T extends AsyncListener> @Nullable T create(Class<T> type, RequestState request) {
        if (!manages(type)) {
            return null;
        }
        T listener = create(type);
        request.onDestroy(() -> destroy(listener));
        return listener;
    }

    /** Injects an object that the server or the application has made. Returns false if it is left to the server. */
    public boolean adopt(Object instance) {
        if (live.containsKey(instance)) {
            return true;
        }
        if (ComponentClasses.isInjectedAlready(instance)) {
            return false;
        }
        ComponentType<?> component = typeOf(instance.getClass());
        if (component != null) {
            live.put(instance, component.adopt(instance, server));
        }
        return component != null;
    }

    /** The class that an instance was declared with, which for an intercepted one is its superclass. */
    public static Class<?> declaredClass(Object instance) {
        return instance instanceof WeldConstruct ? instance.getClass().getSuperclass() : instance.getClass();
    }

    public boolean isLive(Object instance) {
        return live.containsKey(instance);
    }

    /** Destroys a component, unless that is done already. Returns false if it is left to the server. */
    public boolean destroy(Object instance) {
        ComponentType.Managed<?> managed = live.remove(instance);
        if (managed != null) {
            Failures.logged("Destroying a " + managed.declared().getName(), managed.destruction());
            return true;
        }
        return types.getOrDefault(declaredClass(instance), Optional.empty()).isPresent();
    }

    /** Destroys what is left. The servers let go of listeners only after the last of them, ours, has been told. */
    public void destroyAll() {
        for (Object instance : live.keySet().toArray()) {
            destroy(instance);
        }
    }

    private @Nullable ComponentType<?> typeOf(Class<?> type) {
        Optional<ComponentType<?>> known = types.get(type);
        if (known == null) {
            // Not inside computeIfAbsent, which would hold a monitor while extensions run.
            Optional<ComponentType<?>> made = Optional.ofNullable(describe(type));
            known = Objects.requireNonNullElse(types.putIfAbsent(type, made), made);
        }
        return known.orElse(null);
    }

    private @Nullable ComponentType<?> describe(Class<?> type) {
        AnnotatedType<?> annotated = discovered.get(type);
        if (annotated == null && !ComponentClasses.usesCdi(type, manager)) {
            return null;
        }
        BeanManagerImpl ofArchive = BeanManagerLookupService.lookupBeanManager(type, manager);
        return annotated != null
                ? new ComponentType<>(annotated, ofArchive)
                : new ComponentType<>(ofArchive.createAnnotatedType(type), ofArchive);
    }
}
