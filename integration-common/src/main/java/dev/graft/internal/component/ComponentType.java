package dev.graft.internal.component;

import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.weld.InjectionTargets;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.inject.Inject;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.weld.manager.api.WeldInjectionTarget;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** How to make and unmake the components of one class. */
final class ComponentType<T> {
    private final Class<T> type;
    private final WeldManager manager;
    private final InjectionTarget<T> target;
    private final WeldInjectionTarget<T> plain;
    private final boolean constructsSpecially;
    private final Map<ResourcePoint, Supplier<Object>> provided = new LinkedHashMap<>();

    /** Call it after Weld's start. Throws if a resource of the class cannot be served. */
    ComponentType(ComponentTarget<T> model) {
        AnnotatedType<T> annotated = model.annotated();
        this.type = annotated.getJavaClass();
        this.manager = model.manager();
        ResourceProviders addons = manager.getServices().get(ResourceProviders.class);
        ResourcePoints.allOf(annotated).forEach(point -> provided.computeIfAbsent(point, addons::forComponent));
        WeldInjectionTarget<T> full = model.welds();
        boolean intercepted = InjectionTargets.isIntercepted(full);
        this.target = model.processed();
        this.plain = !intercepted
                ? full
                : manager.createInjectionTargetBuilder(annotated)
                        .setResourceInjectionEnabled(false)
                        .setInterceptionEnabled(false)
                        .setDecorationEnabled(false)
                        .build();
        this.constructsSpecially = intercepted
                || annotated.getConstructors().stream().anyMatch(each -> each.isAnnotationPresent(Inject.class));
    }

    /** Whether an instance from the constructor without parameters would lack something. */
    boolean constructsSpecially() {
        return constructsSpecially;
    }

    T create(ServerInjection server, LiveComponents live) {
        CreationalContext<T> creation = manager.createCreationalContext(null);
        try {
            T instance = target.produce(creation);
            live.add(instance, initialize(instance, target, creation, server));
            return instance;
        } catch (RuntimeException | Error e) {
            creation.release();
            throw e;
        }
    }

    /** Injects an instance that is already there. It cannot have interceptors. */
    void adopt(Object instance, ServerInjection server, LiveComponents live) {
        CreationalContext<T> creation = manager.createCreationalContext(null);
        try {
            live.add(instance, initialize(type.cast(instance), constructsSpecially ? plain : target, creation, server));
        } catch (RuntimeException | Error e) {
            creation.release();
            throw e;
        }
    }

    private LiveComponents.Ending initialize(
            T instance, InjectionTarget<T> by, CreationalContext<T> creation, ServerInjection server) {
        server.injectResources(instance, type);
        provided.forEach((point, resource) -> ResourcePoints.inject(point, instance, resource.get()));
        by.inject(instance, creation);
        by.postConstruct(instance);
        callDeclared(instance, type, server::postConstructMethods, PostConstruct.class);
        return new LiveComponents.Ending(type, creation, ending -> {
            callDeclared(ending, type, server::preDestroyMethods, PreDestroy.class);
            by.preDestroy(type.cast(ending));
            by.dispose(type.cast(ending));
        });
    }

    /** Calls the lifecycle methods that web.xml names, except those that Weld calls for their annotation. */
    private static void callDeclared(
            Object instance,
            @Nullable Class<?> type,
            Function<Class<?>, List<String>> declared,
            Class<? extends Annotation> annotation) {
        if (type == null) {
            return;
        }
        callDeclared(instance, type.getSuperclass(), declared, annotation);
        for (String name : declared.apply(type)) {
            try {
                Method method = type.getDeclaredMethod(name);
                if (!method.isAnnotationPresent(annotation)) {
                    method.setAccessible(true);
                    method.invoke(instance);
                }
            } catch (ReflectiveOperationException e) {
                throw new CreationException("The lifecycle method " + type.getName() + "." + name + "() failed", e);
            }
        }
    }
}
