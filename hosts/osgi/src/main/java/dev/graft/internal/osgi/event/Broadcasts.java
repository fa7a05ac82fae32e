package dev.graft.internal.osgi.event;

import dev.graft.internal.weld.JavaTypes;
import dev.graft.osgi.Broadcast;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.EventContext;
import jakarta.enterprise.inject.spi.EventMetadata;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import jakarta.enterprise.util.AnnotationLiteral;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One container's part in the events between bundles. It matches the observers itself: Weld would cache the class of each
 * event, and so keep the sender's class loader after an update.
 */
public class Broadcasts implements Extension {
    private final Collection<Broadcasts> running;
    private final List<ObserverMethod<? super Object>> observers = new ArrayList<>();
    private volatile @Nullable Events events;

    /** {@code running} is shared by all containers, and has to be safe for that. */
    public Broadcasts(Collection<Broadcasts> running) {
        this.running = running;
    }

    void note(@Observes ProcessObserverMethod<?, ?> event) {
        ObserverMethod<?> observer = event.getObserverMethod();
        if (observer.getBeanClass() != Broadcasts.class
                && observer.getObservedQualifiers().stream().anyMatch(Broadcast.class::isInstance)) {
            observers.add(JavaTypes.cast(observer));
        }
    }

    void addSenders(@Observes AfterBeanDiscovery discovery) {
        for (boolean async : new boolean[] {false, true}) {
            discovery
                    .addObserverMethod()
                    .beanClass(Broadcasts.class)
                    .observedType(Object.class)
                    .addQualifier(new Literal())
                    .priority(Integer.MAX_VALUE)
                    .async(async)
                    .notifyWith(sent -> running.stream()
                            .filter(other -> other != this)
                            .forEach(other -> other.receive(sent, async)));
        }
    }

    /** Begins to receive. {@code onStop} is given how to end that. */
    public void start(Events own, Consumer<Runnable> onStop) {
        observers.sort(Comparator.comparingInt(ObserverMethod::getPriority));
        events = own;
        if (!observers.isEmpty()) {
            running.add(this);
            onStop.accept(() -> running.remove(this));
        }
    }

    private void receive(EventContext<Object> sent, boolean async) {
        Events own = events;
        if (own != null) {
            own.notify(
                    observers.stream()
                            .filter(observer -> observer.isAsync() == async && matches(observer, sent, own))
                            .toList(),
                    sent.getEvent(),
                    sent.getMetadata());
        }
    }

    private static boolean matches(ObserverMethod<?> observer, EventContext<Object> sent, Events own) {
        Type observed = observer.getObservedType();
        EventMetadata metadata = sent.getMetadata();
        boolean ofType = observed instanceof Class<?> plain
                ? plain.isInstance(sent.getEvent())
                : JavaTypes.isObservedAs(metadata.getType(), observed);
        return ofType && observer.getObservedQualifiers().stream().allMatch(wanted -> isAmong(wanted, metadata, own));
    }

    private static boolean isAmong(Annotation wanted, EventMetadata sent, Events own) {
        return sent.getQualifiers().stream()
                .anyMatch(given -> given.annotationType() == wanted.annotationType()
                        && own.manager().areQualifiersEquivalent(given, wanted));
    }

    private static final class Literal extends AnnotationLiteral<Broadcast> implements Broadcast {
        private static final long serialVersionUID = 1L;
    }
}
