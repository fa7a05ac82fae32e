package dev.graft.internal.weld;

import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.util.List;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** Is told of each event and observer, in a container that has it among its services. It must run what it is given. */
public interface EventTracer extends Service {
    void aroundEvent(Object event, @Nullable EventMetadata metadata, Runnable notification);

    void aroundObserver(ObserverMethod<?> observer, Runnable call);

    /** These observers will be called on another thread. */
    void asyncEvent(Object event, @Nullable EventMetadata metadata, List<? extends ObserverMethod<?>> observers);

    @Override
    default void cleanup() {}
}
