package dev.graft.internal.boot;

import dev.graft.internal.component.Components;
import dev.graft.internal.diagnostics.Explainer;
import dev.graft.internal.diagnostics.FailureAnalysis;
import dev.graft.internal.diagnostics.UnservedInjection;
import dev.graft.internal.diagnostics.UnstorableBeans;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.injection.spi.JpaInjectionServices;

/** Checks an application's components, and explains a failure of its validation. */
final class Validation {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final ServletContext context;
    private final ClassLoader loader;
    private final ServerAdapter server;
    private final Settings settings;
    private final Discovered discovered;
    private final Engine engine;
    private final Set<Class<?>> checked = new HashSet<>();
    private final List<String> tagHandlers;

    Validation(
            ServletContext context,
            ClassLoader loader,
            ServerAdapter server,
            Settings settings,
            Discovered discovered,
            Engine engine) {
        this.context = context;
        this.loader = loader;
        this.server = server;
        this.settings = settings;
        this.discovered = discovered;
        this.engine = engine;
        this.tagHandlers = TagHandlers.in(discovered, loader);
    }

    /** Lets extensions hear of the injection points of components while they can still add beans for them. */
    void announce(Components components) {
        componentClasses().forEach(components::announce);
        Endpoints.in(discovered, loader).forEach(components::announcePoints);
    }

    /** Checks every component that is registered by now, even a servlet that loads lazily. Can be repeated. */
    void check(Components components) {
        List<Problem> unserved = new ArrayList<>();
        UnservedInjection finder = new UnservedInjection(
                discovered.headers(), loader, engine.manager().getServices().contains(JpaInjectionServices.class));
        engine.beans()
                .filter(bean -> bean instanceof AbstractClassBean<?> && checked.add(bean.getBeanClass()))
                .forEach(bean -> unserved.addAll(finder.in(
                        bean.getBeanClass(),
                        () -> bean.getInjectionPoints().stream()
                                .map(InjectionPoint::getMember)
                                .collect(Collectors.toSet()))));
        for (Class<?> component : componentClasses()) {
            components.manages(component);
            if (checked.add(component)) {
                unserved.addAll(finder.in(component, Set::of));
            }
        }
        if (settings.isOn(Setting.ALLOW_UNSERVED_INJECTION)) {
            unserved.stream().distinct().forEach(problem -> LOG.warning(problem.where() + ": " + problem.why()));
        } else {
            Problems.throwIfAny(unserved.stream().distinct().toList());
        }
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
                        componentClasses())
                : FailureAnalysis.of(failure);
        return FailureAnalysis.withImplicitArchives(problems, discovered);
    }

    /** Those that have been registered by now, but for listeners that are given as objects. */
    List<Class<?>> componentClasses() {
        return Stream.of(
                        context.getServletRegistrations().values().stream().map(Registration::getClassName),
                        context.getFilterRegistrations().values().stream().map(Registration::getClassName),
                        server.listenerClasses().stream(),
                        tagHandlers.stream())
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .<Class<?>>flatMap(name -> Stream.ofNullable(Classes.find(name, loader)))
                .toList();
    }
}
