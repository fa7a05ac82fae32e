package dev.graft.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.ProxyTypes;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.spi.Problem;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;

/**
 * Finds all that is wrong with an application's beans and components, after Weld has failed on the first archive, and
 * in each bean on the first injection point.
 */
final class ValidationProblems {
    private static final int MOST_CANDIDATES = 10;

    private final Explainer explainer;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Set<Set<Bean<?>>> cycles = new HashSet<>();
    private final Set<Bean<?>> finished = new HashSet<>();

    ValidationProblems(Explainer explainer) {
        this.explainer = explainer;
    }

    List<Problem> find(List<WeldManager> managers, List<Class<?>> components) {
        for (WeldManager manager : managers) {
            Stream.concat(BeanManagers.beansOf(manager).stream(), BeanManagers.interceptorsAndDecoratorsOf(manager))
                    .forEach(bean -> check(bean, manager));
            for (ObserverMethod<?> observer : BeanManagers.observersOf(manager)) {
                WeldBeans.pointsOf(observer).forEach(point -> check(point, manager));
            }
        }
        for (Class<?> component : components) {
            WeldManager manager = BeanManagers.ofClass(component, managers.get(0));
            Explainer.pointsOf(component, manager).forEach(point -> check(point, manager));
        }
        return List.copyOf(problems);
    }

    private void check(Bean<?> bean, WeldManager manager) {
        bean.getInjectionPoints().stream()
                .sorted(Comparator.comparing(Names::of))
                .forEach(point -> check(point, manager));
        WeldBeans.pointsOfDisposer(bean).forEach(point -> check(point, manager));
        if (manager.isPassivatingScope(bean.getScope()) && !WeldBeans.isPassivationCapable(bean)) {
            problems.add(UnstorableBeans.problem(where(Names.of(bean), bean.getBeanClass()), bean.getScope()));
        }
        findCycles(bean, manager, new ArrayList<>(), new ArrayList<>());
    }

    private void check(InjectionPoint point, WeldManager manager) {
        if (point.isDelegate()) {
            return;
        }
        String where = point.getMember() == null
                ? Names.of(point)
                : where(Names.of(point), point.getMember().getDeclaringClass());
        String wanted = "the type " + point.getType().getTypeName() + " and " + Names.of(point.getQualifiers());
        Set<Bean<?>> found = BeanManagers.resolve(point, manager);
        if (found.isEmpty()) {
            problems.add(unsatisfied(where, wanted, point, manager));
        } else if (found.size() > 1) {
            problems.add(new Problem(
                    where,
                    "Ambiguous: " + found.size() + " beans have " + wanted + ".\n"
                            + found.stream()
                                    .map(bean -> "- " + where(Names.of(bean), bean.getBeanClass()))
                                    .sorted()
                                    .collect(joining("\n")),
                    "Tell them apart with a qualifier, or make one an @Alternative with a @Priority."));
        } else {
            checkUse(where, point, found.iterator().next(), manager);
        }
    }

    private Problem unsatisfied(String where, String wanted, InjectionPoint point, WeldManager manager) {
        String why = "Unsatisfied: no bean has " + wanted + ".";
        List<Explainer.Candidate> losers = explainer.losers(point.getType(), point.getQualifiers(), manager, Set.of());
        if (losers.isEmpty()) {
            return new Problem(
                    where,
                    why + " No class in the application implements or produces that type.",
                    "Write a bean or a producer for it, or add the jar that has one.");
        }
        List<Explainer.Candidate> shown = losers.subList(0, Math.min(losers.size(), MOST_CANDIDATES));
        return new Problem(
                where,
                why
                        + shown.stream().map(loser -> "\n- " + loser).collect(joining())
                        + (losers.size() > shown.size() ? "\n- and " + (losers.size() - shown.size()) + " more" : ""),
                shown.stream().map(loser -> loser.reason().remedy()).distinct().collect(joining("\nOr: ")));
    }

    private void checkUse(String where, InjectionPoint point, Bean<?> bean, WeldManager manager) {
        String unproxyable = manager.isNormalScope(bean.getScope())
                ? ProxyTypes.whyUnproxyable(point.getType(), bean, manager)
                : null;
        if (unproxyable != null) {
            problems.add(new Problem(
                    where,
                    Names.of(bean) + " is @" + bean.getScope().getSimpleName()
                            + ", so it is injected as a proxy, but it cannot be proxied: "
                            + unproxyable,
                    "A proxied class is not final, has no final methods, and has a constructor without parameters that"
                            + " is not private. Change it so, inject it by an interface, or make it @Dependent."));
            return;
        }
        Bean<?> owner = point.getBean();
        if (WeldBeans.isOfClass(owner)
                && manager.isPassivatingScope(owner.getScope())
                && !BeanManagers.isPassivationCapableDependency(point, bean, manager)) {
            problems.add(new Problem(
                    where,
                    Names.of(owner) + " is @" + owner.getScope().getSimpleName() + ", so it may be stored with the"
                            + " session, but " + Names.of(bean) + " is not Serializable.",
                    "Make that bean Serializable or give it a normal scope, or make the field transient."));
        }
    }

    /** A depth-first walk over the beans that are injected without a proxy. */
    private void findCycles(Bean<?> bean, WeldManager manager, List<Bean<?>> path, List<InjectionPoint> steps) {
        if (manager.isNormalScope(bean.getScope())
                || WeldBeans.isBuiltIn(bean)
                || WeldBeans.ejbNameOf(bean) != null
                || finished.contains(bean)) {
            return;
        }
        int start = path.indexOf(bean);
        if (start >= 0) {
            reportCycle(path.subList(start, path.size()), steps.subList(start, steps.size()));
            return;
        }
        path.add(bean);
        for (InjectionPoint point : bean.getInjectionPoints()) {
            Set<Bean<?>> found = point.isDelegate() ? Set.of() : BeanManagers.resolve(point, manager);
            if (found.size() == 1) {
                steps.add(point);
                findCycles(found.iterator().next(), manager, path, steps);
                steps.remove(steps.size() - 1);
            }
        }
        path.remove(path.size() - 1);
        finished.add(bean);
    }

    private void reportCycle(List<Bean<?>> beans, List<InjectionPoint> steps) {
        if (!cycles.add(Set.copyOf(beans))) {
            return;
        }
        int first = beans.indexOf(Collections.min(beans, Comparator.comparing(Names::of)));
        StringBuilder path = new StringBuilder(Names.of(beans.get(first)));
        for (int i = first; i < first + beans.size(); i++) {
            path.append("\n  -> ").append(Names.of(beans.get((i + 1) % beans.size())));
            path.append(", through ").append(Names.of(steps.get(i % beans.size())));
        }
        problems.add(new Problem(
                where(Names.of(beans.get(first)), beans.get(first).getBeanClass()),
                "These beans need each other, and none has a normal scope, so none can be created first:\n" + path,
                "Give one of them a normal scope, such as @ApplicationScoped, or inject it as an Instance<T>."));
    }

    private String where(String name, Class<?> owner) {
        return name + " (in " + explainer.placeOf(owner) + ")";
    }
}
