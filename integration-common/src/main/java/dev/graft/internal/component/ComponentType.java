package dev.graft.internal.component;

import dev.graft.internal.naming.ProvidedResources;
import dev.graft.internal.naming.ResourcePoint;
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
import org.jboss.weld.injection.producer.BasicInjectionTarget;
import org.jboss.weld.injection.producer.ConstructorInterceptionInstantiator;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.WeldInjectionTarget;
import org.jspecify.annotations.Nullable;

/** How to make and unmake the components of one class. */
final class ComponentType<T> {
    private final Class<T> type;
    private final BeanManagerImpl manager;
    private final InjectionTarget<T> target;
    private final WeldInjectionTarget<T> plain;
    private final boolean constructsSpecially;
    private final Map<ResourcePoint, Supplier<Object>> provided = new LinkedHashMap<>();

    /** Throws if an injection point of the class cannot be served. */
    ComponentType(AnnotatedType<T> annotated, BeanManagerImpl manager) {
        this.type = annotated.getJavaClass();
        this.manager = manager;
        ProvidedResources addon = manager.getServices().get(ProvidedResources.class);
        if (addon != null) {
            ResourcePoint.allOf(annotated).forEach(point -> provided.computeIfAbsent(point, addon::forComponent));
        }
        // Any other @Resource is the server's, which also knows the injection targets of web.xml.
        WeldInjectionTarget<T> full = manager.createInjectionTargetBuilder(
                        ServletMethods.interceptable(annotated, manager))
                .setResourceInjectionEnabled(false)
                .build();
        boolean intercepted = full instanceof BasicInjectionTarget<T> basic
                && (basic.hasInterceptors() || basic.getInstantiator() instanceof ConstructorInterceptionInstantiator);
        this.target = manager.fireProcessInjectionTarget(annotated, full);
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

    Managed<T> create(ServerInjection server) {
        CreationalContext<T> creation = manager.createCreationalContext(null);
        try {
            return initialize(target.produce(creation), target, creation, server);
        } catch (RuntimeException | Error e) {
            creation.release();
            throw e;
        }
    }

    /** Injects an instance that is already there. It cannot have interceptors. */
    Managed<T> adopt(Object instance, ServerInjection server) {
        CreationalContext<T> creation = manager.createCreationalContext(null);
        try {
            return initialize(type.cast(instance), constructsSpecially ? plain : target, creation, server);
        } catch (RuntimeException | Error e) {
            creation.release();
            throw e;
        }
    }

    private Managed<T> initialize(
            T instance, InjectionTarget<T> by, CreationalContext<T> creation, ServerInjection server) {
        server.injectResources(instance, type);
        provided.forEach((point, resource) -> point.inject(instance, resource.get()));
        by.inject(instance, creation);
        by.postConstruct(instance);
        callDeclared(instance, type, server::postConstructMethods, PostConstruct.class);
        return new Managed<>(instance, type, () -> {
            try {
                callDeclared(instance, type, server::preDestroyMethods, PreDestroy.class);
                by.preDestroy(instance);
                by.dispose(instance);
            } finally {
                creation.release();
            }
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

    /** A component, the class that the application knows it by, and the way to destroy it. */
    record Managed<T>(T instance, Class<T> declared, Runnable destruction) {}
}
