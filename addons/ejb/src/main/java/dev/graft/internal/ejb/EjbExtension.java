package dev.graft.internal.ejb;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.timer.Timers;
import dev.graft.internal.weld.JavaTypes;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessBeanAttributes;
import jakarta.enterprise.inject.spi.ProcessSessionBean;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Learns which session beans CDI has, and ties the timers and the end of the beans to the application's events. */
public class EjbExtension implements Extension {
    private final Map<String, Bean<?>> beans = new ConcurrentHashMap<>();
    private Runnable afterStart = () -> {};
    private Runnable beforeStop = () -> {};
    private Runnable beforeContextEnds = () -> {};

    private final Set<Class<?>> restSingletons;

    EjbExtension() {
        this(List.of());
    }

    EjbExtension(Collection<BeanDefinition<?>> definitions) {
        restSingletons = definitions.stream()
                .filter(bean -> bean.isSingleton() && bean.takesRequestValues())
                .<Class<?>>map(BeanDefinition::getBeanClass)
                .collect(toSet());
    }

    void follow(Timers timers, RunningSessionBeans components) {
        afterStart = timers::start;
        beforeStop = timers::stop;
        beforeContextEnds = components::windDown;
    }

    /** Null for one that CDI does not have, or has disabled. */
    <T> @Nullable Bean<T> beanOf(BeanDefinition<T> definition) {
        Bean<?> bean = beans.get(definition.getEjbName());
        return bean == null ? null : JavaTypes.cast(bean);
    }

    /** Jersey takes a dependent resource for that of one request, and would give it the first request's objects for good. */
    <T> void scope(@Observes ProcessBeanAttributes<T> event) {
        if (event.getAnnotated() instanceof AnnotatedType<?> type && restSingletons.contains(type.getJavaClass())) {
            event.configureBeanAttributes().scope(ApplicationScoped.class);
        }
    }

    void found(@Observes ProcessSessionBean<?> event) {
        beans.putIfAbsent(event.getEjbName(), event.getBean());
    }

    void started(@Observes @Priority(Integer.MAX_VALUE) jakarta.enterprise.event.Startup event) {
        afterStart.run();
    }

    void stopping(@Observes @Priority(Integer.MIN_VALUE) Shutdown event) {
        beforeStop.run();
    }

    /** Last, so that the application's own observers can still call singletons, and those can still call its beans. */
    void contextEnds(@Observes @Priority(Integer.MAX_VALUE) @BeforeDestroyed(ApplicationScoped.class) Object event) {
        beforeContextEnds.run();
    }
}
