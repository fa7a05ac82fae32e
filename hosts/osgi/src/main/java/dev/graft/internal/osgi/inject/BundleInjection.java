package dev.graft.internal.osgi.inject;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.osgi.service.ConsumedServices;
import dev.graft.internal.problem.Problems;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.ProcessBean;
import jakarta.enterprise.inject.spi.ProcessInjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * Adds the beans of the bundle and its context, and leads each injection point with one of Graft's qualifiers to a bean of
 * the type {@code Object}. A bean of the service's own type would turn up in the bundle's look-ups of that type.
 */
public class BundleInjection implements Extension {
    private final BundleContext bundle;
    private final FrameworkValues supplies;
    private final Map<String, Point> byKey = new ConcurrentHashMap<>();
    private final Map<String, Object> values = new ConcurrentHashMap<>();
    private final Queue<Point> unchecked = new ConcurrentLinkedQueue<>();
    private final Set<Bean<?>> enabled = new HashSet<>();
    private volatile boolean checked;

    public BundleInjection(BundleContext bundle, ConsumedServices references) {
        this.bundle = bundle;
        this.supplies = new FrameworkValues(bundle, references);
    }

    void redirect(@Observes ProcessInjectionPoint<?, ?> event) {
        InjectionPoint declared = event.getInjectionPoint();
        Annotation qualifier = declared.getQualifiers().stream()
                .filter(FrameworkValues::serves)
                .findFirst()
                .orElse(null);
        if (qualifier == null
                || declared.getAnnotated().isAnnotationPresent(Observes.class)
                || declared.getAnnotated().isAnnotationPresent(ObservesAsync.class)) {
            return;
        }
        Point point = new Point(qualifier, declared.getType(), Names.of(declared), declared.getBean());
        byKey.putIfAbsent(point.key(), point);
        if (!checked) {
            unchecked.add(point);
        }
        // Any other qualifier stays, and so the point is reported as unsatisfied.
        Set<Annotation> qualifiers = new HashSet<>(declared.getQualifiers());
        qualifiers.remove(qualifier);
        qualifiers.add(new Supplied.Literal(point.key()));
        event.configureInjectionPoint().type(Object.class).qualifiers(qualifiers);
    }

    void noteEnabled(@Observes ProcessBean<?> event) {
        enabled.add(event.getBean());
    }

    void addBeans(@Observes AfterBeanDiscovery discovery) {
        discovery.addBean().id("graft.bundle").types(Bundle.class).createWith(creation -> bundle.getBundle());
        discovery.addBean().id("graft.bundleContext").types(BundleContext.class).createWith(creation -> bundle);
        discovery
                .addBean()
                .id("graft.supplied")
                .types(Object.class)
                .qualifiers(new Supplied.Literal(""))
                .produceWith(
                        beans -> valueFor(beans.select(InjectionPoint.class).get()));
    }

    private Object valueFor(InjectionPoint point) {
        for (Annotation qualifier : point.getQualifiers()) {
            if (qualifier instanceof Supplied supplied) {
                return valueFor(requireNonNull(byKey.get(supplied.value())));
            }
        }
        // A look-up of all beans.
        return new Object();
    }

    private Object valueFor(Point point) {
        Object value = values.get(point.key());
        if (value == null) {
            // Not inside computeIfAbsent, since getting a service runs code of other bundles.
            value = supplies.valueFor(point.qualifier(), point.type(), point.where());
            values.put(point.key(), value);
        }
        return value;
    }

    /** Begins to track the services that enabled beans and components ask for. Throws the problems of all points. */
    public void check() {
        checked = true;
        Problems.collect(
                unchecked.stream()
                        .filter(point -> point.bean() == null || enabled.contains(point.bean()))
                        .sorted(Comparator.comparing(Point::where))
                        .toList(),
                this::valueFor);
    }

    private record Point(
            Annotation qualifier,
            Type type,
            String where,
            @Nullable Bean<?> bean) {
        String key() {
            return qualifier + " " + type.getTypeName();
        }
    }
}
