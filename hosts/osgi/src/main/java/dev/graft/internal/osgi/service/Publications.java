package dev.graft.internal.osgi.service;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.osgi.call.ContainerEntry;
import dev.graft.internal.osgi.call.ForeignCode;
import dev.graft.internal.osgi.call.SerialUpdate;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Problems;
import dev.graft.osgi.Publish;
import dev.graft.osgi.RequiredServicesAvailable;
import dev.graft.osgi.RequiredServicesMissing;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.Annotated;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessBean;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** The published beans of one container. They are registered for as long as it has all its required services. */
public final class Publications {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final BundleContext bundle;
    private final String name;
    private final ConsumedServices references;
    private final Finder finder = new Finder();
    private final List<PublishedBean> beans = new ArrayList<>();
    private final SerialUpdate turns = new SerialUpdate("Publishing services", this::update);
    private volatile Consumer<Object> observers = event -> {};
    private volatile boolean wanted;

    // Only the thread that has the turn uses these two.
    private final Deque<ServiceRegistration<?>> registered = new ArrayDeque<>();
    private @Nullable Boolean satisfied;

    public Publications(BundleContext bundle, String name, ConsumedServices references) {
        this.bundle = bundle;
        this.name = name;
        this.references = references;
    }

    public Extension extension() {
        return finder;
    }

    /** Throws the problems of all beans that cannot be published. */
    public void prepare(BeanManager manager, ContainerEntry calls) {
        Problems.collect(
                finder.found.entrySet().stream()
                        .sorted(Comparator.comparing(each -> each.getKey().toString()))
                        .toList(),
                each -> beans.add(new PublishedBean(each.getKey(), each.getValue(), manager, calls)));
        references.setOwn(beans);
    }

    /** {@code events} fires those about the required services. */
    public void start(Consumer<Object> events) {
        observers = events;
        wanted = true;
        references.onChange(turns::ask);
        turns.ask();
    }

    private void update() {
        List<String> missing = references.missing();
        boolean complete = wanted && missing.isEmpty();
        if (Objects.equals(satisfied, complete)) {
            return;
        }
        boolean first = satisfied == null;
        satisfied = complete;
        if (complete) {
            try (ApplicationThread thread = ForeignCode.begin()) {
                beans.forEach(bean -> registered.push(bean.registerIn(bundle)));
            }
            if (references.requiresAny()) {
                if (!first) {
                    LOG.info(name + " has its required services, and its beans are published.");
                }
                observers.accept(new RequiredServicesAvailable());
            }
            return;
        }
        ForeignCode.unregister(registered);
        if (wanted) {
            LOG.info(name + " publishes no bean while it lacks the required service " + String.join(", ", missing));
            observers.accept(new RequiredServicesMissing(missing));
        }
    }

    public void withdraw() {
        wanted = false;
        turns.askAndWait();
    }

    /** Call it when the calls to them have ended. */
    public void release() {
        beans.forEach(bean -> Callbacks.runAndLog("Destroying " + bean, bean::release));
    }

    static class Finder implements Extension {
        private final Map<Bean<?>, Publish> found = new HashMap<>();

        void note(@Observes ProcessBean<?> event) {
            Annotated annotated = event.getAnnotated();
            if (annotated == null) {
                return;
            }
            Stream.concat(
                            Stream.of(annotated.getAnnotation(Publish.class)),
                            event.getBean().getStereotypes().stream()
                                    .map(stereotype -> stereotype.getAnnotation(Publish.class)))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(declared -> found.put(event.getBean(), declared));
        }
    }
}
