package dev.graft.internal.state;

import dev.graft.internal.problem.Failures;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jboss.weld.event.CurrentEventMetadata;
import org.jboss.weld.event.EventMetadataImpl;
import org.jboss.weld.injection.ThreadLocalStack;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.util.Observers;

/** One lifecycle event of a context. Its observers are resolved once, so an event that has none costs nothing. */
public final class LifecycleEvent {
    private final List<ObserverMethod<? super Object>> observers;
    private final EventMetadata metadata;
    private final CurrentEventMetadata currentMetadata;

    public LifecycleEvent(BeanManagerImpl manager, Class<?> payload, Annotation qualifier) {
        this(manager, payload, qualifier, observedType -> true);
    }

    /** One for only those observers whose observed type passes a test. */
    public LifecycleEvent(BeanManagerImpl manager, Class<?> payload, Annotation qualifier, Predicate<Type> observed) {
        this.observers =
                manager
                        .getGlobalLenientObserverNotifier()
                        .resolveObserverMethods(payload, qualifier)
                        .getAllObservers()
                        .stream()
                        .filter(observer -> !observer.isAsync() && observed.test(observer.getObservedType()))
                        .collect(Collectors.toUnmodifiableList());
        this.metadata = new EventMetadataImpl(payload, null, new Annotation[] {qualifier});
        this.currentMetadata = manager.getServices().get(CurrentEventMetadata.class);
    }

    public boolean isObserved() {
        return !observers.isEmpty();
    }

    /** Notifies the observers up to the first that throws. */
    public void fire(Object payload) {
        for (ObserverMethod<? super Object> observer : observers) {
            notify(observer, payload);
        }
    }

    /** Notifies every observer, and logs what they throw. */
    public void fireAndLog(Object payload) {
        if (!isObserved()) {
            return;
        }
        for (ObserverMethod<? super Object> observer : observers) {
            Failures.logged(observer, () -> notify(observer, payload));
        }
    }

    private void notify(ObserverMethod<? super Object> observer, Object payload) {
        ThreadLocalStack.ThreadLocalStackReference<EventMetadata> stack = currentMetadata.pushIfNotNull(metadata);
        try {
            Observers.notify(observer, payload, metadata);
        } finally {
            stack.pop();
        }
    }
}
