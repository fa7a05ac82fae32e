package dev.graft.internal.osgi.event;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.osgi.service.ServiceRequirement;
import dev.graft.internal.osgi.service.Tracker;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.osgi.Service;
import dev.graft.osgi.ServiceChange;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleListener;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;

/** Listens to the framework for those services and bundles that the container has observers for. */
public class FrameworkEvents implements Extension {
    private final Set<ServiceRequirement> subscriptions = new LinkedHashSet<>();
    private final List<Problem> problems = new ArrayList<>();
    private boolean observesBundles;

    void subscribe(@Observes ProcessObserverMethod<?, ?> event) {
        Class<?> raw = JavaTypes.raw(event.getObserverMethod().getObservedType());
        observesBundles |= raw == BundleEvent.class;
        Service declared = null;
        for (Annotation qualifier : event.getObserverMethod().getObservedQualifiers()) {
            if (qualifier instanceof Service service) {
                declared = service;
            }
        }
        boolean ofServices = raw != null && ServiceChange.class.isAssignableFrom(raw);
        if (!ofServices && declared == null) {
            return;
        }
        String where = event.getAnnotatedMethod() == null
                ? "an observer of " + event.getObserverMethod().getBeanClass().getName()
                : Names.of(event.getAnnotatedMethod().getJavaMember());
        if (!ofServices) {
            problems.add(new Problem(
                    where,
                    "No event of its type has @Service.",
                    "Observe ServiceChange<T>, or one of the types in it."));
        } else if (declared != null && declared.required()) {
            problems.add(new Problem(
                    where, "An observer cannot require a service.", "Set required where the service is injected."));
        } else {
            redirect(event, raw, declared == null ? "" : declared.filter(), where);
        }
    }

    private void redirect(ProcessObserverMethod<?, ?> event, Class<?> raw, String filter, String where) {
        try {
            ServiceRequirement wanted =
                    ServiceRequirement.ofArgument(event.getObserverMethod().getObservedType(), filter, where);
            subscriptions.add(wanted);
            event.configureObserverMethod().observedType(raw).qualifiers(new Subscription.Literal(wanted.toString()));
        } catch (ProblemException e) {
            problems.addAll(e.list());
        }
    }

    /** Throws the problems of all observers that could never be told. */
    public void check() {
        Problems.throwIfAny(problems);
    }

    /** Tells of the services that are there, and then of what happens. {@code onStop} is given how to end that. */
    public void start(BundleContext bundle, Events events, Consumer<Runnable> onStop) {
        if (observesBundles) {
            BundleListener listener = events::fire;
            bundle.addBundleListener(listener);
            onStop.accept(() -> bundle.removeBundleListener(listener));
        }
        for (ServiceRequirement wanted : subscriptions) {
            Telling tracker = new Telling(bundle, wanted, events);
            onStop.accept(tracker::close);
            tracker.open();
        }
    }

    private static final class Telling extends Tracker {
        private final Events events;
        private final Subscription qualifier;
        private volatile boolean closing;

        Telling(BundleContext bundle, ServiceRequirement wanted, Events events) {
            super(bundle, wanted);
            this.events = events;
            this.qualifier = new Subscription.Literal(wanted.toString());
        }

        @Override
        protected void arrived(ServiceReference<Object> reference, Object service) {
            events.fire(new Arrived(service, propertiesOf(reference)), qualifier);
        }

        @Override
        public void modifiedService(ServiceReference<Object> reference, Object service) {
            events.fire(new Modified(service, propertiesOf(reference)), qualifier);
        }

        @Override
        protected void leaving(ServiceReference<Object> reference, Object service) {
            if (!closing) {
                events.fire(new Leaving(service, propertiesOf(reference)), qualifier);
            }
        }

        /** It is this bundle that leaves then, and not the services. */
        @Override
        public void close() {
            closing = true;
            super.close();
        }

        private static Map<String, Object> propertiesOf(ServiceReference<?> reference) {
            Map<String, Object> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            properties.putAll(FrameworkUtil.asMap(reference.getProperties()));
            return Collections.unmodifiableMap(properties);
        }
    }

    private record Arrived(Object service, Map<String, Object> properties) implements ServiceChange.Arrived<Object> {}

    private record Modified(Object service, Map<String, Object> properties) implements ServiceChange.Modified<Object> {}

    private record Leaving(Object service, Map<String, Object> properties) implements ServiceChange.Leaving<Object> {}
}
