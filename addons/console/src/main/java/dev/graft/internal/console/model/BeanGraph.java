package dev.graft.internal.console.model;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.diagnostics.Explainer;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.discovery.ClassCatalog;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.weld.WeldBeans;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.inject.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** An application's beans, and who is injected with which. */
public final class BeanGraph {
    private final ApplicationModel application;
    private final Explainer explainer;
    private final Map<Bean<?>, String> ids = new LinkedHashMap<>();
    private final Map<String, Bean<?>> byId = new HashMap<>();
    private final Map<Bean<?>, List<Link>> needs = new HashMap<>();
    private final Map<Bean<?>, List<Link>> users = new HashMap<>();
    private final List<ObserverMethod<?>> observers;
    private final Set<Annotation> qualifiers = new HashSet<>();
    private final Set<Class<?>> components;

    public BeanGraph(ApplicationModel application) {
        this.application = application;
        List<WeldManager> managers = application.managers();
        explainer = new Explainer(application.discovered(), managers, application.loader());
        components = new LinkedHashSet<>(application.components().get());
        observers = managers.stream()
                .flatMap(manager -> BeanManagers.observersOf(manager).stream())
                .distinct()
                .toList();
        Stream.<Bean<?>>concat(
                        explainer.beans().stream(),
                        managers.stream().flatMap(BeanManagers::interceptorsAndDecoratorsOf))
                .distinct()
                .sorted(Comparator.comparing(this::rank)
                        .thenComparing(Names::of)
                        .thenComparing(bean -> Names.of(bean.getQualifiers())))
                .forEach(this::add);
        ids.keySet()
                .forEach(bean -> pointsOf(bean).forEach(point -> link(bean, point, managerOf(bean.getBeanClass()))));
        for (ObserverMethod<?> observer : observers) {
            WeldBeans.pointsOf(observer)
                    .forEach(point -> link(observer.getDeclaringBean(), point, managerOf(observer.getBeanClass())));
        }
        Set<Class<?>> beanClasses =
                ids.keySet().stream().map(Bean::getBeanClass).collect(Collectors.toSet());
        components.stream()
                .filter(type -> !beanClasses.contains(type))
                .forEach(type ->
                        Explainer.pointsOf(type, managerOf(type)).forEach(point -> link(null, point, managerOf(type))));
    }

    private static Stream<InjectionPoint> pointsOf(Bean<?> bean) {
        return Stream.concat(bean.getInjectionPoints().stream(), WeldBeans.pointsOfDisposer(bean))
                .distinct()
                .sorted(Comparator.comparing(Names::of));
    }

    /** An id stays the same from one start to the next, so that links to it can be shared. */
    private void add(Bean<?> bean) {
        String base = Names.of(bean).replace("()", "").replaceAll("[^\\w.$]+", "-");
        String id = base;
        for (int n = 2; byId.putIfAbsent(id, bean) != null; n++) {
            id = base + "-" + n;
        }
        ids.put(bean, id);
        qualifiers.addAll(bean.getQualifiers());
    }

    private void link(@Nullable Bean<?> owner, InjectionPoint point, WeldManager manager) {
        Class<?> raw = JavaTypes.raw(point.getType());
        boolean lookup =
                raw != null && Provider.class.isAssignableFrom(raw) && point.getType() instanceof ParameterizedType;
        Set<Bean<?>> found;
        if (point.isDelegate()) {
            found = Set.of();
        } else if (lookup) {
            Type wanted = ((ParameterizedType) point.getType()).getActualTypeArguments()[0];
            boolean resolvable = wanted instanceof Class<?> || wanted instanceof ParameterizedType;
            found = resolvable && wanted != Object.class
                    ? manager.getBeans(wanted, point.getQualifiers().toArray(Annotation[]::new))
                    : Set.of();
        } else {
            found = BeanManagers.resolve(point, manager);
        }
        Link link = new Link(
                owner,
                point,
                found.stream().sorted(Comparator.comparing(Names::of)).toList());
        qualifiers.addAll(point.getQualifiers());
        if (owner != null) {
            needs.computeIfAbsent(owner, key -> new ArrayList<>()).add(link);
        }
        found.forEach(
                bean -> users.computeIfAbsent(bean, key -> new ArrayList<>()).add(link));
    }

    WeldManager managerOf(Class<?> type) {
        return BeanManagers.ofClass(type, application.managers().get(0));
    }

    /** 0 for the application's own classes, 1 for its libraries, 2 for the container. */
    int rank(Bean<?> bean) {
        ClassCatalog.Entry found = WeldBeans.isBuiltIn(bean)
                ? null
                : explainer.catalog().find(bean.getBeanClass().getName());
        if (found == null) {
            return 2;
        }
        boolean own = !found.place().entry().isJar()
                || application
                        .discovered()
                        .archives()
                        .get(0)
                        .classes()
                        .contains(found.header().name());
        return own ? 0 : 1;
    }

    /** The application's first. */
    public Collection<Bean<?>> beans() {
        return ids.keySet();
    }

    public List<ObserverMethod<?>> observers() {
        return observers;
    }

    /** The beans that nothing visible reaches. A look-up through the bean manager is not visible. */
    public List<Bean<?>> unused() {
        Set<Bean<?>> observing = observers.stream()
                .map(ObserverMethod::getDeclaringBean)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        Predicate<Bean<?>> reached =
                bean -> bean.getName() != null || users.containsKey(bean) || observing.contains(bean);
        Set<Bean<?>> producing = ids.keySet().stream()
                .filter(reached)
                .flatMap(bean -> Stream.<Bean<?>>ofNullable(WeldBeans.declaringBeanOf(bean)))
                .collect(Collectors.toSet());
        return ids.keySet().stream()
                .filter(bean -> rank(bean) < 2
                        && !reached.test(bean)
                        && !producing.contains(bean)
                        && !isCalledByAFramework(bean))
                .toList();
    }

    private boolean isCalledByAFramework(Bean<?> bean) {
        Class<?> type = bean.getBeanClass();
        return bean instanceof jakarta.enterprise.inject.spi.Interceptor<?>
                || bean instanceof jakarta.enterprise.inject.spi.Decorator<?>
                || (WeldBeans.isOfClass(bean)
                        && (ComponentClasses.isComponent(type)
                                || Arrays.stream(type.getAnnotations())
                                        .anyMatch(each -> each.annotationType()
                                                .getName()
                                                .matches("jakarta\\.(ws|faces|websocket)\\..*"))));
    }

    Explainer explainer() {
        return explainer;
    }

    Set<Annotation> qualifiers() {
        return qualifiers;
    }

    @Nullable
    String id(@Nullable Bean<?> bean) {
        return ids.get(bean);
    }

    @Nullable
    Bean<?> find(String id) {
        return byId.get(id);
    }

    List<Link> needs(Bean<?> bean) {
        return needs.getOrDefault(bean, List.of());
    }

    List<Link> users(Bean<?> bean) {
        return users.getOrDefault(bean, List.of());
    }

    /** An injection point, the bean that has it unless that is a component, and the beans that serve it. */
    record Link(@Nullable Bean<?> owner, InjectionPoint point, List<Bean<?>> beans) {}
}
