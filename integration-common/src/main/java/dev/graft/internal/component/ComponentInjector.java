package dev.graft.internal.component;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.addon.EndpointBeans;
import dev.graft.internal.web.async.ListenerFactory;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.InjectionTargets;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.servlet.AsyncListener;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.proxy.WeldConstruct;
import org.jspecify.annotations.Nullable;

/**
 * The components of one application. A class that uses nothing of CDI is left to the server entirely. For any other,
 * Graft calls the lifecycle methods, since only Weld can run their interceptors, and the server must not.
 */
public final class ComponentInjector implements ListenerFactory {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final WeldManager manager;
    private final ServerInjection server;
    private final Map<Class<?>, AnnotatedType<?>> discovered;
    private final Map<Class<?>, Optional<ComponentType<?>>> types = new ConcurrentHashMap<>();
    private final Map<Class<?>, ComponentTarget<?>> announced = new ConcurrentHashMap<>();
    private final LiveComponents live = new LiveComponents();
    private final @Nullable EndpointBeans endpointBeans;

    /** {@code discovered} has the component classes that extensions have seen, as they left them. */
    public ComponentInjector(WeldManager manager, ServerInjection server, Map<Class<?>, AnnotatedType<?>> discovered) {
        this.manager = manager;
        this.server = server;
        this.discovered = discovered;
        this.endpointBeans = manager.getServices().get(EndpointBeans.class);
    }

    /** Tells the extensions of a component class, between the discovery of the types and that of the beans. */
    public void announce(Class<?> type) {
        if (ComponentClasses.usesCdi(type, manager)) {
            try {
                announced.put(type, targetOf(type, InjectionTargets.asProcessed(type, manager)));
            } catch (RuntimeException e) {
                LOG.log(Level.FINE, "The check of the components will report this", e);
            }
        }
    }

    /** Tells them only of the injection points of a class that the server may never use, and validates none. */
    public void announcePoints(Class<?> type) {
        if (ComponentClasses.usesCdi(type, manager)) {
            try {
                InjectionTargets.announcePointsOf(type, BeanManagers.ofClass(type, manager));
            } catch (RuntimeException e) {
                LOG.log(Level.FINE, "Its first use will report this", e);
            }
        }
    }

    /** Whether Graft manages instances of this class. Throws if one of its injection points cannot be served. */
    public boolean manages(Class<?> type) {
        return isSessionBean(type) || typeOf(type) != null;
    }

    /** Whether it is a WebSocket endpoint that only a reference from {@link #create} may stand for. */
    public boolean isSessionBean(Class<?> type) {
        return endpointBeans != null && endpointBeans.includes(type);
    }

    /** Whether the class has an {@code @Inject} constructor or interceptors, so that Graft must create it. */
    public boolean mustCreate(Class<?> type) {
        ComponentType<?> component = typeOf(type);
        return component != null && component.constructsSpecially();
    }

    /** Creates a component of a class that Graft {@linkplain #manages manages}. */
    public <T> T create(Class<T> type) {
        return type.cast(
                isSessionBean(type)
                        ? newReference(type)
                        : requireNonNull(typeOf(type)).create(server, live));
    }

    private Object newReference(Class<?> type) {
        EndpointBeans.Reference reference = requireNonNull(endpointBeans).newReference(type);
        Runnable release = reference.release();
        live.add(
                reference.view(),
                new LiveComponents.Ending(type, manager.createCreationalContext(null), view -> release.run()));
        return reference.view();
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

    /** Injects an object of unknown origin. Returns false if it is left to the server. */
    public boolean adopt(Object instance) {
        return live.contains(instance) || (!ComponentClasses.isInjectedAlready(instance) && adoptNew(instance));
    }

    /** The same for one that the server has just constructed, so that its fields can only have their defaults. */
    public boolean adoptNew(Object instance) {
        if (live.contains(instance)) {
            return true;
        }
        Class<?> type = instance.getClass();
        if (isSessionBean(type)
                && manager.getServices()
                        .get(AccessTable.class)
                        .guardedSessionBeans()
                        .contains(type.getName())) {
            throw new IllegalStateException("The server has made a plain object of the session bean " + type.getName()
                    + ", which would check no role. Register the endpoint while the application starts.");
        }
        ComponentType<?> component = typeOf(type);
        if (component != null) {
            component.adopt(instance, server, live);
        }
        return component != null;
    }

    /** The class that an instance was declared with, which for an intercepted one is its superclass. */
    public static Class<?> declaredClass(Object instance) {
        return declaredClass(instance.getClass());
    }

    public static Class<?> declaredClass(Class<?> type) {
        return WeldConstruct.class.isAssignableFrom(type) ? type.getSuperclass() : type;
    }

    public boolean isLive(Object instance) {
        return live.contains(instance);
    }

    /** Destroys a component, unless that is done already. Returns false if it is left to the server. */
    public boolean destroy(Object instance) {
        return live.destroy(instance)
                || types.getOrDefault(declaredClass(instance), Optional.empty()).isPresent();
    }

    /** Destroys what is left. The servers let go of listeners only after the last of them, ours, has been told. */
    public void destroyAll() {
        live.destroyAll();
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
        ComponentTarget<?> early = announced.get(type);
        if (early != null) {
            return new ComponentType<>(early);
        }
        AnnotatedType<?> annotated = discovered.get(type);
        return annotated != null || ComponentClasses.usesCdi(type, manager)
                ? new ComponentType<>(targetOf(type, annotated))
                : null;
    }

    private ComponentTarget<?> targetOf(Class<?> type, @Nullable AnnotatedType<?> processed) {
        WeldManager ofArchive = BeanManagers.ofClass(type, manager);
        return processed != null
                ? ComponentTarget.of(processed, ofArchive)
                : ComponentTarget.of(ofArchive.createAnnotatedType(type), ofArchive);
    }
}
