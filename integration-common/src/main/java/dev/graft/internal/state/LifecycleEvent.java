package dev.graft.internal.state;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.weld.ObserverCalls;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jboss.weld.manager.api.WeldManager;

/** One lifecycle event of a context. Its observers are resolved once, so an event that has none costs nothing. */
public final class LifecycleEvent {
    private final List<ObserverMethod<? super Object>> observers;
    private final EventMetadata metadata;
    private final ObserverCalls calls;

    public LifecycleEvent(WeldManager manager, Class<?> payload, Annotation qualifier) {
        this(manager, payload, qualifier, observedType -> true);
    }

    /** One for only those observers whose observed type passes a test. */
    public LifecycleEvent(WeldManager manager, Class<?> payload, Annotation qualifier, Predicate<Type> observed) {
        this.observers = ObserverCalls.observersOf(payload, qualifier, manager).stream()
                .filter(observer -> !observer.isAsync() && observed.test(observer.getObservedType()))
                .collect(Collectors.toUnmodifiableList());
        this.metadata = ObserverCalls.metadataOf(payload, qualifier);
        this.calls = new ObserverCalls(manager);
    }

    public boolean isObserved() {
        return !observers.isEmpty();
    }

    /** Notifies the observers up to the first that throws. */
    public void fire(Object payload) {
        for (ObserverMethod<? super Object> observer : observers) {
            calls.notify(observer, payload, metadata);
        }
    }

    /** Notifies every observer, and logs what they throw. */
    public void fireAndLog(Object payload) {
        if (!isObserved()) {
            return;
        }
        for (ObserverMethod<? super Object> observer : observers) {
            Callbacks.runAndLog(observer, () -> calls.notify(observer, payload, metadata));
        }
    }
}
