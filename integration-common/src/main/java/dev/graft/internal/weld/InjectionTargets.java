package dev.graft.internal.weld;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.weld.annotated.enhanced.EnhancedAnnotatedType;
import org.jboss.weld.annotated.slim.SlimAnnotatedTypeStore;
import org.jboss.weld.injection.ForwardingInjectionTarget;
import org.jboss.weld.injection.InjectionPointFactory;
import org.jboss.weld.injection.producer.BasicInjectionTarget;
import org.jboss.weld.injection.producer.BeanInjectionTarget;
import org.jboss.weld.injection.producer.ConstructorInterceptionInstantiator;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.util.BeanMethods;
import org.jboss.weld.util.annotated.ForwardingAnnotatedType;
import org.jspecify.annotations.Nullable;

/** Weld's model of the classes that it injects, beans or not. */
public final class InjectionTargets {
    private InjectionTargets() {}

    /** Validates none of them. Throws if the class is not fit for injection. */
    public static <T> Set<InjectionPoint> pointsOf(Class<T> type, WeldManager manager) {
        BeanManagerImpl impl = BeanManagers.impl(manager);
        return BeanInjectionTarget.createDefault(impl.createEnhancedAnnotatedType(type), null, impl)
                .getInjectionPoints();
    }

    /** Tells the extensions of a class's injection points, and validates none. */
    public static void announcePointsOf(Class<?> type, WeldManager manager) {
        BeanManagerImpl impl = BeanManagers.impl(manager);
        EnhancedAnnotatedType<?> annotated = impl.createEnhancedAnnotatedType(type);
        InjectionPointFactory.instance().getFieldInjectionPoints(null, annotated, impl);
        BeanMethods.getInitializerMethods(null, annotated, impl);
        InjectionPointFactory.instance().createConstructorInjectionPoint(null, annotated, impl);
    }

    /** What the extensions have made of a class. Null if it is no candidate for a bean, and once Weld has started. */
    public static @Nullable AnnotatedType<?> asProcessed(Class<?> type, WeldManager manager) {
        return manager.getServices().get(SlimAnnotatedTypeStore.class).get(type).stream()
                .findAny()
                .orElse(null);
    }

    /** Whether its instances, or their construction, have interceptors. */
    public static boolean isIntercepted(InjectionTarget<?> target) {
        return target instanceof BasicInjectionTarget<?> basic
                && (basic.hasInterceptors() || basic.getInstantiator() instanceof ConstructorInterceptionInstantiator);
    }

    /** The same type with other methods. */
    public static <T> AnnotatedType<T> withMethods(AnnotatedType<T> type, Set<AnnotatedMethod<? super T>> methods) {
        return new ForwardingAnnotatedType<>() {
            @Override
            public AnnotatedType<T> delegate() {
                return type;
            }

            @Override
            public Set<AnnotatedMethod<? super T>> getMethods() {
                return methods;
            }
        };
    }

    /** The same target, which runs an action on each instance ahead of its injection. */
    public static <T> InjectionTarget<T> beforeInjection(InjectionTarget<T> target, Consumer<T> action) {
        return new ForwardingInjectionTarget<>() {
            @Override
            protected InjectionTarget<T> delegate() {
                return target;
            }

            @Override
            public void inject(T instance, CreationalContext<T> creation) {
                action.accept(instance);
                target.inject(instance, creation);
            }
        };
    }
}
