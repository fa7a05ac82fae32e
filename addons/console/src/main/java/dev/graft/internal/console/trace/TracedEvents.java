package dev.graft.internal.console.trace;

import dev.graft.internal.console.model.BeanViews;
import dev.graft.internal.weld.EventTracer;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Times events and their observers. */
public final class TracedEvents implements EventTracer {
    @Override
    public void aroundEvent(Object event, @Nullable EventMetadata metadata, Runnable notification) {
        CallTracer.around("event", label(event, metadata), notification);
    }

    @Override
    public void aroundObserver(ObserverMethod<?> observer, Runnable call) {
        CallTracer.around("observer", BeanViews.nameOf(observer), call);
    }

    /** Async observers run outside the request, so they are named and not timed. */
    @Override
    public void asyncEvent(
            Object event, @Nullable EventMetadata metadata, List<? extends ObserverMethod<?>> observers) {
        CallTracer.around(
                "async event",
                label(event, metadata),
                () -> observers.forEach(
                        observer -> CallTracer.around("async observer", BeanViews.nameOf(observer), () -> {})));
    }

    private static String label(Object event, @Nullable EventMetadata metadata) {
        String type = event.getClass().getName();
        return metadata == null
                ? type
                : metadata.getQualifiers().stream()
                        .map(each -> "@" + each.annotationType().getSimpleName())
                        .filter(name -> !name.equals("@Any"))
                        .sorted()
                        .collect(Collectors.joining(" ", type + " ", ""));
    }
}
