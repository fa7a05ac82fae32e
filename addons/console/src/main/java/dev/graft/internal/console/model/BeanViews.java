package dev.graft.internal.console.model;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.weld.InterceptedClass;
import dev.graft.internal.weld.WeldBeans;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Describes beans and observers. */
public record BeanViews(BeanGraph graph) {
    private static final List<String> GROUPS = List.of("application", "library", "container");

    public List<Map<String, @Nullable Object>> all() {
        return graph.beans().stream().map(bean -> summary(bean).map()).toList();
    }

    public List<Map<String, @Nullable Object>> unused() {
        return graph.unused().stream().map(bean -> summary(bean).map()).toList();
    }

    public List<Map<String, @Nullable Object>> allInDetail() {
        return graph.beans().stream().map(this::detail).toList();
    }

    public @Nullable Map<String, @Nullable Object> detail(String id) {
        Bean<?> bean = graph.find(id);
        return bean == null ? null : detail(bean);
    }

    Fields summary(Bean<?> bean) {
        return new Fields()
                .with("id", graph.id(bean))
                .with("label", Names.of(bean))
                .with("beanClass", bean.getBeanClass().getName())
                .with("kind", kind(bean))
                .with("scope", bean.getScope().getSimpleName())
                .with("name", bean.getName())
                .with(
                        "types",
                        bean.getTypes().stream()
                                .filter(type -> type != Object.class)
                                .map(Type::getTypeName)
                                .sorted()
                                .toList())
                .with("qualifiers", Names.of(bean.getQualifiers()))
                .with("alternative", bean.isAlternative())
                .with("origin", graph.explainer().placeOf(bean.getBeanClass()))
                .with("group", GROUPS.get(graph.rank(bean)))
                .with(
                        "dependencies",
                        graph.needs(bean).stream()
                                .flatMap(link -> link.beans().stream())
                                .map(graph::id)
                                .filter(Objects::nonNull)
                                .distinct()
                                .toList());
    }

    private static String kind(Bean<?> bean) {
        if (bean instanceof jakarta.enterprise.inject.spi.Interceptor<?>) {
            return "interceptor";
        }
        if (bean instanceof jakarta.enterprise.inject.spi.Decorator<?>) {
            return "decorator";
        }
        if (WeldBeans.producerOf(bean) != null) {
            return "producer";
        }
        return WeldBeans.isOfClass(bean) ? "class" : WeldBeans.isBuiltIn(bean) ? "built-in" : "synthetic";
    }

    private Map<String, @Nullable Object> detail(Bean<?> bean) {
        Bean<?> declaring = WeldBeans.declaringBeanOf(bean);
        return summary(bean)
                .with("declaredBy", declaring == null ? null : reference(declaring))
                .with(
                        "injectionPoints",
                        graph.needs(bean).stream()
                                .map(link -> point(link)
                                        .with(
                                                "resolved",
                                                link.beans().stream()
                                                        .map(this::reference)
                                                        .toList())
                                        .map())
                                .toList())
                .with(
                        "usedBy",
                        graph.users(bean).stream()
                                .map(link -> point(link)
                                        .with("bean", graph.id(link.owner()))
                                        .map())
                                .toList())
                .with("interceptors", interceptors(bean))
                .with(
                        "decorators",
                        WeldBeans.decoratorsOf(bean).stream()
                                .map(this::reference)
                                .toList())
                .map();
    }

    private static Fields point(BeanGraph.Link link) {
        return new Fields()
                .with("point", Names.of(link.point()))
                .with("type", link.point().getType().getTypeName())
                .with("qualifiers", Names.of(link.point().getQualifiers()));
    }

    private Map<String, @Nullable Object> reference(Bean<?> bean) {
        return new Fields()
                .with("id", graph.id(bean))
                .with("label", Names.of(bean))
                .map();
    }

    /** Each intercepted method with its chain, the outermost interceptor first. */
    private List<Map<String, @Nullable Object>> interceptors(Bean<?> bean) {
        InterceptedClass model = InterceptedClass.of(bean);
        List<Map<String, @Nullable Object>> methods = new ArrayList<>();
        if (model == null) {
            return methods;
        }
        for (Method method : model.type().getMethods().stream()
                .map(AnnotatedMethod::getJavaMember)
                .sorted(Comparator.comparing(Method::getName))
                .toList()) {
            List<Map<String, @Nullable Object>> chain = model.interceptorsOf(method).stream()
                    .map(name -> new Fields()
                            .with("id", graph.id(graph.find(name)))
                            .with("label", name)
                            .map())
                    .toList();
            if (!chain.isEmpty()) {
                methods.add(new Fields()
                        .with("method", method.getName() + "()")
                        .with("chain", chain)
                        .map());
            }
        }
        return methods;
    }

    public List<Map<String, @Nullable Object>> observers() {
        return graph.observers().stream()
                .sorted(Comparator.comparing(BeanViews::nameOf))
                .map(observer -> new Fields()
                        .with("label", nameOf(observer))
                        .with("bean", graph.id(observer.getDeclaringBean()))
                        .with("type", observer.getObservedType().getTypeName())
                        .with("qualifiers", Names.of(observer.getObservedQualifiers()))
                        .with("priority", observer.getPriority())
                        .with("async", observer.isAsync())
                        .with("reception", observer.getReception())
                        .map())
                .toList();
    }

    public static String nameOf(ObserverMethod<?> observer) {
        Method method = WeldBeans.methodOf(observer);
        return method != null
                ? Names.of(method)
                : "an observer of " + observer.getBeanClass().getName();
    }
}
