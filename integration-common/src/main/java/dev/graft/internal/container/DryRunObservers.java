package dev.graft.internal.container;

import dev.graft.internal.weld.EventTracer;
import jakarta.enterprise.inject.spi.AfterDeploymentValidation;
import jakarta.enterprise.inject.spi.BeforeShutdown;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps extensions from starting their work in a dry run. They do that once the beans are valid, and undo it at the stop. */
final class DryRunObservers implements EventTracer {
    /** Graft's own extensions only validate then, and so does the one that runs the build-compatible ones. */
    private static final List<String> ONLY_VALIDATING = List.of("dev.graft.internal.", "org.jboss.weld.lite.");

    @Override
    public void aroundEvent(Object event, @Nullable EventMetadata metadata, Runnable notification) {
        notification.run();
    }

    @Override
    public void aroundObserver(ObserverMethod<?> observer, Runnable call) {
        boolean startsOrStops = observer.getObservedType() == AfterDeploymentValidation.class
                || observer.getObservedType() == BeforeShutdown.class;
        if (!startsOrStops
                || ONLY_VALIDATING.stream().anyMatch(observer.getBeanClass().getName()::startsWith)) {
            call.run();
        }
    }

    @Override
    public void asyncEvent(
            Object event, @Nullable EventMetadata metadata, List<? extends ObserverMethod<?>> observers) {}
}
