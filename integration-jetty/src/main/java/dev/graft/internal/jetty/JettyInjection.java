package dev.graft.internal.jetty;

import dev.graft.internal.component.ServerInjection;
import java.lang.reflect.Constructor;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Jetty's own treatment of a component. It reads {@code @ServletSecurity}, {@code @MultipartConfig}, {@code @RunAs} and
 * {@code @Resource} from the class of the first instance that it sees, so it has to be shown one of the declared class.
 */
final class JettyInjection implements ServerInjection {
    private final Jetty handler;
    private final Jetty factory;
    private final List<Jetty> annotationReaders;

    JettyInjection(Jetty handler) {
        this.handler = handler;
        this.factory = new Jetty(handler.type("org.eclipse.jetty.util.DecoratedObjectFactory"));
        this.annotationReaders = handler.get("getObjectFactory").list("getDecorators").stream()
                .filter(decorator -> Jetty.is(decorator.target(), "AnnotationDecorator"))
                .toList();
    }

    /** The holder for which Jetty is creating a component on this thread. */
    @Nullable
    Object currentHolder() {
        return factory.call("getAssociatedInfo");
    }

    /** Has Jetty read the annotations of a holder's class. The holder tells it whether its descriptor allows that. */
    void readAnnotations(Class<?> declared, Jetty holder) {
        factory.call("associateInfo", holder.target());
        try {
            readAnnotations(declared);
        } finally {
            factory.call("disassociateInfo");
        }
    }

    private void readAnnotations(Class<?> declared) {
        for (Jetty reader : annotationReaders) {
            reader.call("decorate", blank(declared));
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
            annotationReaders.forEach(reader -> reader.call("decorate", instance));
        } else {
            readAnnotations(declared);
        }
        Object injections = handler.call("getAttribute", "org.eclipse.jetty.injectionCollection");
        if (injections != null) {
            new Jetty(injections).call("inject", instance);
        }
    }

    @Override
    public List<String> postConstructMethods(Class<?> type) {
        return callbacks("getPostConstructCallbackMap", type);
    }

    @Override
    public List<String> preDestroyMethods(Class<?> type) {
        return callbacks("getPreDestroyCallbackMap", type);
    }

    private List<String> callbacks(String map, Class<?> type) {
        // The spelling is Jetty's.
        Object callbacks = handler.call("getAttribute", "org.eclipse.jetty.lifecyleCallbackCollection");
        if (callbacks == null
                || !(((Map<?, ?>) new Jetty(callbacks).get(map).target()).get(type.getName())
                        instanceof Collection<?> ofClass)) {
            return List.of();
        }
        return ofClass.stream()
                .map(callback -> String.valueOf(new Jetty(callback).call("getMethodName")))
                .distinct()
                .toList();
    }
}
