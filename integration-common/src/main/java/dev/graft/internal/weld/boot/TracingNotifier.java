package dev.graft.internal.weld.boot;

import dev.graft.internal.weld.EventTracer;
import jakarta.enterprise.event.NotificationOptions;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.event.ObserverNotifier;
import org.jboss.weld.event.ResolvedObservers;
import org.jboss.weld.resolution.TypeSafeObserverResolver;
import org.jspecify.annotations.Nullable;

/** Delivers events as Weld does, and tells an {@link EventTracer}. */
final class TracingNotifier extends ObserverNotifier {
    private final EventTracer tracer;

    TracingNotifier(
            String contextId,
            TypeSafeObserverResolver resolver,
            ServiceRegistry services,
            boolean strict,
            EventTracer tracer) {
        super(contextId, resolver, services, strict);
        this.tracer = tracer;
    }

    @Override
    public <T> void notify(ResolvedObservers<T> observers, T event, @Nullable EventMetadata metadata) {
        tracer.aroundEvent(event, metadata, () -> super.notify(observers, event, metadata));
    }

    @Override
    protected <T> void notifySyncObservers(
            List<ObserverMethod<? super T>> observers,
            T event,
            EventMetadata metadata,
            ObserverExceptionHandler handler) {
        for (ObserverMethod<? super T> observer : observers) {
            tracer.aroundObserver(
                    observer, () -> super.notifySyncObservers(List.of(observer), event, metadata, handler));
        }
    }

    @Override
    public <T, U extends T> CompletionStage<U> notifyAsync(
            ResolvedObservers<T> observers, U event, EventMetadata metadata, NotificationOptions options) {
        tracer.asyncEvent(
                event,
                metadata,
                observers.getAllObservers().stream()
                        .filter(ObserverMethod::isAsync)
                        .toList());
        return super.notifyAsync(observers, event, metadata, options);
    }
}
