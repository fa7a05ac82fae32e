package dev.graft.internal.osgi.event;

import dev.graft.internal.osgi.call.ContainerEntry;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.weld.ObserverCalls;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jboss.weld.manager.api.ExecutorServices;
import org.jboss.weld.manager.api.WeldManager;

/** Delivers events from outside to the observers of one container. One that throws keeps no other from its event. */
public record Events(WeldManager manager, ContainerEntry calls) {
    /** Tells the observers of both kinds of an event whose class is Graft's or the framework's. */
    public void fire(Object event, Annotation... qualifiers) {
        EventMetadata metadata = ObserverCalls.metadataOf(event.getClass(), qualifiers);
        calls.tell("Firing " + event.getClass().getName(), () -> {
            List<ObserverMethod<? super Object>> all = List.copyOf(manager.resolveObserverMethods(event, qualifiers));
            notify(all.stream().filter(observer -> !observer.isAsync()).toList(), event, metadata);
            List<ObserverMethod<? super Object>> async =
                    all.stream().filter(ObserverMethod::isAsync).toList();
            if (!async.isEmpty()) {
                manager.getServices()
                        .get(ExecutorServices.class)
                        .getTaskExecutor()
                        .execute(() -> notify(async, event, metadata));
            }
        });
    }

    /** Calls these observers on this thread. */
    void notify(List<ObserverMethod<? super Object>> observers, Object event, EventMetadata metadata) {
        if (observers.isEmpty()) {
            return;
        }
        calls.tell("Telling observers", () -> {
            ObserverCalls direct = new ObserverCalls(manager);
            observers.forEach(
                    observer -> Callbacks.runAndLog(observer, () -> direct.notify(observer, event, metadata)));
        });
    }
}
