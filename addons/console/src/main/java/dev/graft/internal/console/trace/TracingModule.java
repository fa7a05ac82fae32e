package dev.graft.internal.console.trace;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.console.model.BeanViews;
import jakarta.enterprise.event.NotificationOptions;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.event.ObserverNotifier;
import org.jboss.weld.event.ResolvedObservers;
import org.jboss.weld.module.ObserverNotifierFactory;
import org.jboss.weld.module.WeldModule;
import org.jboss.weld.resolution.TypeSafeObserverResolver;
import org.jspecify.annotations.Nullable;

/** Has Weld report events and their observers, in a container whose console is on and in no other. */
public final class TracingModule implements WeldModule {
    @Override
    public String getName() {
        return "graft-console";
    }

    @Override
    public void postServiceRegistration(PostServiceRegistrationContext registration) {
        ServiceRegistry services = registration.getServices();
        if (services.contains(TracedProxies.class)) {
            services.add(ObserverNotifierFactory.class, Notifier::new);
        }
    }

    private static final class Notifier extends ObserverNotifier {
        Notifier(String contextId, TypeSafeObserverResolver resolver, ServiceRegistry services, boolean strict) {
            super(contextId, resolver, services, strict);
        }

        @Override
        public <T> void notify(ResolvedObservers<T> observers, T event, @Nullable EventMetadata metadata) {
            Calls.around("event", label(event, metadata), () -> super.notify(observers, event, metadata));
        }

        @Override
        protected <T> void notifySyncObservers(
                List<ObserverMethod<? super T>> observers,
                T event,
                EventMetadata metadata,
                ObserverExceptionHandler handler) {
            for (ObserverMethod<? super T> observer : observers) {
                Calls.around(
                        "observer",
                        BeanViews.nameOf(observer),
                        () -> super.notifySyncObservers(List.of(observer), event, metadata, handler));
            }
        }

        /** Async observers run outside the request, so they are named and not timed. */
        @Override
        public <T, U extends T> CompletionStage<U> notifyAsync(
                ResolvedObservers<T> observers, U event, EventMetadata metadata, NotificationOptions options) {
            Calls.around(
                    "async event",
                    label(event, metadata),
                    () -> observers.getAllObservers().stream()
                            .filter(ObserverMethod::isAsync)
                            .forEach(observer -> Calls.around("async observer", BeanViews.nameOf(observer), () -> {})));
            return super.notifyAsync(observers, event, metadata, options);
        }

        private static String label(Object event, @Nullable EventMetadata metadata) {
            return event.getClass().getName()
                    + (metadata == null
                            ? ""
                            : " "
                                    + metadata.getQualifiers().stream()
                                            .map(each ->
                                                    "@" + each.annotationType().getSimpleName())
                                            .filter(name -> !name.equals("@Any"))
                                            .sorted()
                                            .collect(joining(" ")));
        }
    }
}
