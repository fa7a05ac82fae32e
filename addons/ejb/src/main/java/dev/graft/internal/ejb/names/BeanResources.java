package dev.graft.internal.ejb.names;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.DeploymentProblems;
import dev.graft.internal.naming.EntryValues;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.ejb.ResourceInjector;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.Resource;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Injects the resources and references of session beans, and gives each its name below {@code java:comp/env}. */
public record BeanResources(
        Environment environment,
        DeclaredEntries declared,
        Units units,
        ApplicationServices services,
        Supplier<BeanManager> manager,
        DeploymentProblems findings)
        implements ResourceInjector {
    @Override
    public Consumer<Object> forBean(BeanDefinition<?> bean, AnnotatedType<?> type) {
        Map<ResourcePoint, Supplier<Object>> values = new LinkedHashMap<>();
        ResourcePoints.allOf(type)
                .filter(point -> !(point.member().getJavaMember() instanceof Method method)
                        || bean.methods().all().contains(method))
                // Weld fills a static producer field itself.
                .filter(point -> !(point.member().isStatic() && point.annotation(Produces.class) != null))
                .filter(point ->
                        !declared.names(bean.getEjbName(), point.member().getJavaMember()))
                // A stateful bean that is injected inherits the persistence contexts that are there by then.
                .sorted(Comparator.comparing(
                                (ResourcePoint point) -> point.annotation(PersistenceContext.class) == null)
                        .thenComparing(BeanResources::depth))
                .forEach(point -> findings.note(() -> values.computeIfAbsent(point, this::valueOf)));
        for (Class<?> each = bean.getBeanClass(); each != null; each = each.getSuperclass()) {
            declareOn(each);
        }
        return instance -> values.forEach((point, value) -> ResourcePoints.inject(point, instance, value.get()));
    }

    private static long depth(ResourcePoint point) {
        return Stream.<Class<?>>iterate(
                        point.member().getJavaMember().getDeclaringClass(), Objects::nonNull, Class::getSuperclass)
                .count();
    }

    /** Null for a member that gets nothing. */
    private @Nullable Supplier<Object> valueOf(ResourcePoint point) {
        Supplier<Object> value = services.get(ResourceProviders.class).forBean(point);
        Resource resource = point.annotation(Resource.class);
        PersistenceContext context = point.annotation(PersistenceContext.class);
        PersistenceUnit unit = point.annotation(PersistenceUnit.class);
        if (value == null && resource != null) {
            value = lookUp(point, resource);
        }
        String name = resource != null
                ? resource.name()
                : context != null ? context.name() : unit != null ? unit.name() : null;
        if (value != null && name != null) {
            environment.offer(Namespace.absolute(point.nameOr(name)), point.type(), value, point.toString());
        }
        return value;
    }

    private @Nullable Supplier<Object> lookUp(ResourcePoint point, Resource resource) {
        if (point.type() == BeanManager.class) {
            return manager::get;
        }
        String name = point.nameOr(resource.name());
        Supplier<Object> value = resource.lookup().isEmpty()
                ? environment.find(name)
                : environment.ofDescriptor(Namespace.absolute(name));
        String other = resource.lookup().isEmpty() ? resource.mappedName() : resource.lookup();
        if (value == null && !other.isEmpty()) {
            return environment.alias(other, point.toString());
        }
        if (value == null && !EntryValues.isSimple(point.type())) {
            throw new ProblemException(
                    point.toString(),
                    "Its @Resource needs " + Text.plain(Namespace.absolute(name)) + ", and nothing has that name.",
                    "Declare it in web.xml, in ejb-jar.xml or in the server's configuration.");
        }
        return value;
    }

    /** An annotation on a class only gives a name. */
    private void declareOn(Class<?> type) {
        String where = type.getName();
        for (PersistenceContext context : type.getDeclaredAnnotationsByType(PersistenceContext.class)) {
            EntityManager entities = units.entityManager(context, where);
            environment.offer(Namespace.absolute(context.name()), EntityManager.class, () -> entities, where);
        }
        for (PersistenceUnit unit : type.getDeclaredAnnotationsByType(PersistenceUnit.class)) {
            EntityManagerFactory factory = units.factory(unit, where);
            environment.offer(Namespace.absolute(unit.name()), EntityManagerFactory.class, () -> factory, where);
        }
        for (Resource resource : type.getDeclaredAnnotationsByType(Resource.class)) {
            String other = resource.lookup().isEmpty() ? resource.mappedName() : resource.lookup();
            Supplier<Object> value =
                    other.isEmpty() ? EjbReferences.builtIn(resource.type()) : environment.alias(other, where);
            if (value != null) {
                environment.offer(Namespace.absolute(resource.name()), resource.type(), value, where);
            }
        }
    }

    @Override
    public void injectDeclared(String bean, Object instance) {
        declared.inject(bean, instance);
    }
}
