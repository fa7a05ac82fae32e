package dev.graft.internal.jetty;

import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.JettyListeners;
import dev.graft.internal.jetty.facade.ServletTypes.AnnotationDecorator;
import dev.graft.internal.jetty.facade.ServletTypes.BaseHolder;
import dev.graft.internal.jetty.facade.ServletTypes.DecoratedObjectFactory;
import dev.graft.internal.jetty.facade.ServletTypes.Decorator;
import dev.graft.internal.jetty.facade.ServletTypes.InjectionCollection;
import dev.graft.internal.jetty.facade.ServletTypes.LifeCycleCallback;
import dev.graft.internal.jetty.facade.ServletTypes.LifeCycleCallbackCollection;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import java.lang.reflect.Constructor;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Jetty's own treatment of a component. It reads {@code @ServletSecurity}, {@code @MultipartConfig}, {@code @RunAs} and
 * {@code @Resource} from the class of the first instance that it sees, so it has to be shown one of the declared class.
 */
final class JettyInjection implements ServerInjection {
    private final Jetty jetty;
    private final ServletContextHandler handler;
    private final DecoratedObjectFactory factory;
    private final List<Decorator> annotationReaders;

    JettyInjection(Jetty jetty, ServletContextHandler handler) {
        this.jetty = jetty;
        this.handler = handler;
        this.factory = new JettyListeners(jetty).currentHolders();
        this.annotationReaders = handler.getObjectFactory().getDecorators().stream()
                .filter(decorator -> Jetty.is(AnnotationDecorator.class, decorator))
                .toList();
    }

    /** The holder for which Jetty is creating a component on this thread. */
    @Nullable
    BaseHolder currentHolder() {
        return factory.getAssociatedInfo();
    }

    /** Has Jetty read the annotations of a holder's class. The holder tells it whether its descriptor allows that. */
    void readAnnotations(Class<?> declared, BaseHolder holder) {
        factory.associateInfo(holder);
        try {
            readAnnotations(declared);
        } finally {
            factory.disassociateInfo();
        }
    }

    private void readAnnotations(Class<?> declared) {
        for (Decorator reader : annotationReaders) {
            reader.decorate(blank(declared));
        }
    }

    /** An object on which no constructor of the class has run. Jetty asks it for nothing but its class. */
    private static Object blank(Class<?> type) {
        try {
            Class<?> factories = Class.forName("sun.reflect.ReflectionFactory");
            Constructor<?> constructor = (Constructor<?>) factories
                    .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                            factories.getMethod("getReflectionFactory").invoke(null),
                            type,
                            Object.class.getConstructor());
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Jetty cannot be shown the annotations of " + type.getName()
                            + ". The Java runtime needs the module jdk.unsupported.",
                    e);
        }
    }

    @Override
    public void injectResources(Object instance, Class<?> declared) {
        if (instance.getClass() == declared) {
            annotationReaders.forEach(reader -> reader.decorate(instance));
        } else {
            readAnnotations(declared);
        }
        Object injections = handler.getAttribute("org.eclipse.jetty.injectionCollection");
        if (injections != null) {
            jetty.view(InjectionCollection.class, injections).inject(instance);
        }
    }

    @Override
    public List<String> postConstructMethods(Class<?> type) {
        return callbacks(LifeCycleCallbackCollection::getPostConstructCallbackMap, type);
    }

    @Override
    public List<String> preDestroyMethods(Class<?> type) {
        return callbacks(LifeCycleCallbackCollection::getPreDestroyCallbackMap, type);
    }

    private List<String> callbacks(
            Function<LifeCycleCallbackCollection, Map<String, Collection<Object>>> map, Class<?> type) {
        // The spelling is Jetty's.
        Object callbacks = handler.getAttribute("org.eclipse.jetty.lifecyleCallbackCollection");
        if (callbacks == null) {
            return List.of();
        }
        return map
                .apply(jetty.view(LifeCycleCallbackCollection.class, callbacks))
                .getOrDefault(type.getName(), List.of())
                .stream()
                .map(callback -> jetty.view(LifeCycleCallback.class, callback).getMethodName())
                .distinct()
                .toList();
    }
}
