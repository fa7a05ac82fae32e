package dev.graft.internal.weld;

import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import org.jboss.weld.event.CurrentEventMetadata;
import org.jboss.weld.event.EventMetadataImpl;
import org.jboss.weld.injection.ThreadLocalStack;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.util.Observers;

/** Calls single observers as Weld would, so that they can inject the event's metadata. */
public final class ObserverCalls {
    private final CurrentEventMetadata current;

    public ObserverCalls(BeanManager manager) {
        this.current = BeanManagers.impl(manager).getServices().get(CurrentEventMetadata.class);
    }

    public static EventMetadata metadataOf(Type type, Annotation... qualifiers) {
        return new EventMetadataImpl(type, null, qualifiers);
    }

    /** Those of all archives, in their order. The type may be one that an application could not fire. */
    public static List<ObserverMethod<? super Object>> observersOf(
            Type type, Annotation qualifier, WeldManager manager) {
        return BeanManagers.impl(manager)
                .getGlobalLenientObserverNotifier()
                .resolveObserverMethods(type, qualifier)
                .getAllObservers();
    }

    /** Throws what the observer throws. */
    public <T> void notify(ObserverMethod<? super T> observer, T event, EventMetadata metadata) {
        ThreadLocalStack.ThreadLocalStackReference<EventMetadata> stack = current.pushIfNotNull(metadata);
        try {
            Observers.notify(observer, event, metadata);
        } finally {
            stack.pop();
        }
    }
}
