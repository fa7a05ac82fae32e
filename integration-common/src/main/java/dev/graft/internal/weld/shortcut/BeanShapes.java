package dev.graft.internal.weld.shortcut;

import jakarta.enterprise.inject.spi.Annotated;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import java.util.Collection;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.injection.ConstructorInjectionPoint;
import org.jboss.weld.injection.producer.BasicInjectionTarget;
import org.jboss.weld.injection.producer.BeanInjectionTarget;
import org.jboss.weld.injection.producer.DefaultInstantiator;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/** Tells which steps of Weld's creation a bean can do without. */
final class BeanShapes {
    private BeanShapes() {}

    /** For any other bean, Weld has to hide the caller's injection point during the creation. */
    static boolean isPlain(Bean<?> bean) {
        return bean instanceof ManagedBean<?> managed
                && managed.getProducer() instanceof BasicInjectionTarget<?>
                && !managed.hasInterceptors()
                && managed.getDecorators().isEmpty();
    }

    /** The constructor of a bean that only holds data: with nothing to inject, call back or intercept. Else null. */
    static <T> @Nullable Supplier<T> bareConstructor(Bean<T> bean) {
        if (bean instanceof ManagedBean<T> managed
                && managed.getProducer() instanceof BeanInjectionTarget<T> target
                && target.getClass() == BeanInjectionTarget.class
                && target.getInstantiator() instanceof DefaultInstantiator<T> instantiator
                && instantiator.getClass() == DefaultInstantiator.class
                && !concernsContainer(managed.getAnnotated())) {
            ConstructorInjectionPoint<T> constructor = instantiator.getConstructorInjectionPoint();
            BeanManagerImpl manager = managed.getBeanManager();
            return () -> constructor.newInstance(manager, null);
        }
        return null;
    }

    private static boolean concernsContainer(AnnotatedType<?> type) {
        return Stream.<Collection<? extends Annotated>>of(type.getConstructors(), type.getFields(), type.getMethods())
                .flatMap(Collection::stream)
                .flatMap(member -> member.getAnnotations().stream())
                .map(annotation -> annotation.annotationType().getName())
                .anyMatch(name -> name.startsWith("jakarta.") && !name.startsWith("jakarta.validation."));
    }
}
