package dev.graft.internal.concurrency;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.concurrency.definition.ResourceKind;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.glassfish.concurro.cdi.QualifierAnnotationProxy;

/** Makes beans of the default resources, unless the application has its own, and of those that have qualifiers. */
final class ResourceBeans implements Extension {
    private final Map<ResourceDefinition, Set<Annotation>> qualifiers = new LinkedHashMap<>();
    private final Map<String, Object> references;

    ResourceBeans(Collection<ResourceDefinition> definitions, Map<String, Object> references, ClassLoader loader) {
        this.references = references;
        Problems.collect(
                definitions,
                each -> qualifiers.put(
                        each,
                        each.all("qualifier").stream()
                                .map(name -> qualifier(name, each, loader))
                                .collect(toSet())));
    }

    private static Annotation qualifier(String name, ResourceDefinition definition, ClassLoader loader) {
        Class<?> type = Classes.find(name, loader);
        if (type == null
                || !type.isAnnotationPresent(Qualifier.class)
                || Arrays.stream(type.getDeclaredMethods()).anyMatch(member -> member.getDefaultValue() == null)) {
            throw definition.problem(
                    Text.plain(name) + " cannot be its qualifier.",
                    "Name an annotation that has @Qualifier, and a default for each of its members.");
        }
        return (Annotation) Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new QualifierAnnotationProxy(type));
    }

    void add(@Observes AfterBeanDiscovery discovery, BeanManager manager) {
        qualifiers.forEach((definition, declared) -> {
            Set<Annotation> all = new HashSet<>(declared);
            if (definition.name().equals(definition.kind().defaultName())
                    && !hasOwnDefault(definition.kind(), manager)) {
                all.add(Default.Literal.INSTANCE);
            }
            if (!all.isEmpty()) {
                discovery
                        .addBean()
                        .id(definition.name())
                        .beanClass(ResourceBeans.class)
                        .types(definition.kind().type(), Object.class)
                        .qualifiers(all)
                        .scope(ApplicationScoped.class)
                        .createWith(creation -> references.get(definition.name()));
            }
        });
    }

    private boolean hasOwnDefault(ResourceKind kind, BeanManager manager) {
        return !manager.getBeans(kind.type()).isEmpty()
                || qualifiers.entrySet().stream()
                        .anyMatch(each -> each.getKey().kind() == kind
                                && each.getValue().stream().anyMatch(Default.class::isInstance));
    }
}
