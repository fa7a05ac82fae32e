package dev.graft.internal.persistence;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.naming.ComponentResourceProvider;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.Resource;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.PersistenceUnit;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Serves {@code @Resource}, {@code @PersistenceContext} and {@code @PersistenceUnit}, in beans and in components. */
record PersistenceResources(Namespace jndi, DataSources dataSources, Units units, MissingNames missing)
        implements ComponentResourceProvider {
    static final Map<Class<?>, String> JTA_NAMES = Map.of(
            UserTransaction.class, ResourceReferences.USER_TRANSACTION,
            TransactionManager.class, ResourceReferences.TRANSACTION_MANAGER,
            TransactionSynchronizationRegistry.class, ResourceReferences.SYNCHRONIZATION_REGISTRY);

    private static final Map<Class<? extends Annotation>, Class<?>> JPA_TYPES =
            Map.of(PersistenceContext.class, EntityManager.class, PersistenceUnit.class, EntityManagerFactory.class);

    private static final Set<String> ANNOTATIONS =
            Set.of(Resource.class.getName(), PersistenceContext.class.getName(), PersistenceUnit.class.getName());

    @Override
    public Set<String> annotations() {
        return ANNOTATIONS;
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        Object jpa = jpa(point);
        if (jpa != null) {
            return () -> jpa;
        }
        Resource resource = point.annotation(Resource.class);
        String jta = JTA_NAMES.get(point.type());
        if (resource == null) {
            return null;
        }
        if (jta != null) {
            Object reference = units.references().to(jta, point.type());
            return () -> reference;
        }
        if (point.type() != DataSource.class && resource.type() != DataSource.class) {
            return null;
        }
        List<String> names = dataSourceNames(point, resource);
        // Now, so that a reference in a stored session finds it before any instance of this bean has been made.
        DataSource known = dataSources.reference(names);
        if (known == null) {
            missing.note(names, point.toString());
        }
        return () -> known != null ? known : dataSource(point, names);
    }

    /** Tomcat and Jetty inject a component before Graft does, and fail it unless they find its names. */
    @Override
    public @Nullable Supplier<Object> forComponent(ResourcePoint point) {
        Supplier<Object> value = sourceFor(point);
        if (value == null) {
            return null;
        }
        Resource resource = point.annotation(Resource.class);
        if (resource == null) {
            PersistenceContext context = point.annotation(PersistenceContext.class);
            String name = context != null
                    ? context.name()
                    : requireNonNull(point.annotation(PersistenceUnit.class)).name();
            String full = Namespace.absolute(point.nameOr(name));
            jndi.publish(full, point.type(), context != null ? referenceTo(full, point.type(), value) : value.get());
            return value;
        }
        return jndi.publishForComponent(point, resource.name(), resource.mappedName(), value.get());
    }

    private <T> T referenceTo(String name, Class<T> type, Supplier<Object> value) {
        return units.references().add(name, type, () -> type.cast(value.get()));
    }

    private static List<String> dataSourceNames(ResourcePoint point, Resource resource) {
        if (!resource.lookup().isEmpty()) {
            return List.of(resource.lookup());
        }
        boolean unnamed = resource.name().isEmpty() && resource.mappedName().isEmpty();
        return Stream.of(point.nameOr(resource.name()), unnamed ? DataSources.DEFAULT : resource.mappedName())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private DataSource dataSource(ResourcePoint point, List<String> names) {
        DataSource found = dataSources.reference(names);
        if (found == null) {
            throw DataSources.missing(names, point.toString());
        }
        return found;
    }

    private @Nullable Object jpa(ResourcePoint point) {
        checkJpaType(point);
        PersistenceContext context = point.annotation(PersistenceContext.class);
        PersistenceUnit unit = point.annotation(PersistenceUnit.class);
        if (context != null && units.leaves(context)) {
            return null;
        }
        Object reference = context != null
                ? units.entityManager(context, point.toString())
                : unit != null ? units.factory(unit, point.toString()) : null;
        // The provider's own interface, such as Hibernate's Session.
        return reference == null || point.type().isInstance(reference)
                ? reference
                : units.references().proxy(point.type(), Proxy.getInvocationHandler(reference));
    }

    static void checkJpaTypes(AnnotatedType<?> type) {
        ResourcePoints.allOf(type).forEach(PersistenceResources::checkJpaType);
    }

    private static void checkJpaType(ResourcePoint point) {
        PersistenceContext context = point.annotation(PersistenceContext.class);
        boolean extended = context != null && context.type() == PersistenceContextType.EXTENDED;
        JPA_TYPES.forEach((annotation, type) -> {
            boolean ofProvider = !extended && point.type().isInterface() && type.isAssignableFrom(point.type());
            if (point.annotation(annotation) != null && point.type() != type && !ofProvider) {
                throw new DefinitionException(new ProblemException(
                        point.toString(),
                        "@" + annotation.getSimpleName() + " gives an " + type.getSimpleName() + ", and this is a "
                                + point.type().getName() + ".",
                        "Change its type. unwrap() leads to the provider's own."));
            }
        });
    }
}
