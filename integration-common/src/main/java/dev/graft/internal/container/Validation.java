package dev.graft.internal.container;

import dev.graft.internal.diagnostics.Explainer;
import dev.graft.internal.diagnostics.FailureAnalysis;
import dev.graft.internal.diagnostics.UnservedInjection;
import dev.graft.internal.diagnostics.UnstorableBeans;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.spi.Problem;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks an application's components, and explains a failure of its validation. */
final class Validation {

    private final ClassLoader loader;

    private final ApplicationSettings settings;
    private final DiscoveredArchives discovered;
    private final WeldEngine engine;
    private final Set<Class<?>> checked = new HashSet<>();

    Validation(ClassLoader loader, ApplicationSettings settings, DiscoveredArchives discovered, WeldEngine engine) {
        this.loader = loader;

        this.settings = settings;
        this.discovered = discovered;
        this.engine = engine;
    }

    /** Checks every component that is registered by now, even a servlet that loads lazily. Can be repeated. */
    void check() {
        List<Problem> unserved = new ArrayList<>();
        UnservedInjection finder = new UnservedInjection(
                discovered.headers(), loader, engine.services().get(ResourceProviders.class));
        engine.beans()
                .filter(bean -> WeldBeans.isOfClass(bean) && checked.add(bean.getBeanClass()))
                .forEach(bean -> unserved.addAll(finder.in(
                        bean.getBeanClass(),
                        () -> bean.getInjectionPoints().stream()
                                .map(InjectionPoint::getMember)
                                .collect(Collectors.toSet()))));
        for (Class<?> component : engine.components().componentClasses()) {
            engine.components().validate(component);
            if (checked.add(component)) {
                unserved.addAll(finder.in(component, Set::of));
            }
        }
        unserved.removeIf(problem -> engine.components().fills(problem.where()));
        UnservedInjection.report(unserved, settings);
    }

    List<Problem> explain(Throwable failure) {
        List<Problem> unstorable = engine.hasBeans() ? List.of() : UnstorableBeans.behind(failure, discovered, loader);
        if (!unstorable.isEmpty()) {
            return FailureAnalysis.withImplicitArchives(unstorable, discovered);
        }
        List<Problem> problems = engine.hasBeans()
                ? FailureAnalysis.ofValidation(
                        failure,
                        new Explainer(discovered, engine.managers(), loader),
                        engine.managers(),
                        engine.components().componentClasses())
                : FailureAnalysis.of(failure);
        return FailureAnalysis.withImplicitArchives(problems, discovered);
    }
}
