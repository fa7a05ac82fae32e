package dev.graft.internal.persistence.jpa;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.names.Proxies;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AnnotatedField;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.ProcessInjectionTarget;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceUnit;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes the Jakarta Data repositories of Hibernate's processor safe to share. Each opens one {@code StatelessSession}
 * when it is created, and would use that for all threads and transactions.
 */
public final class Repositories implements Extension {
    private static final String REPOSITORY = "jakarta.data.repository.Repository";
    private static final String SESSION = "org.hibernate.StatelessSession";

    private final Units units;
    private final Map<Unit, RepositorySessions> sessions = new HashMap<>();

    public Repositories(Units units) {
        this.units = units;
    }

    public static boolean arePossibleIn(ClassLoader loader) {
        return Classes.find(REPOSITORY, loader) != null && Classes.find(SESSION, loader) != null;
    }

    synchronized <T> void replaceSession(@Observes ProcessInjectionTarget<T> found) {
        AnnotatedType<T> type = found.getAnnotatedType();
        List<Field> fields = type.getFields().stream()
                .filter(field ->
                        !field.isStatic() && field.getAnnotations().stream().noneMatch(Inject.class::isInstance))
                .map(AnnotatedField::getJavaMember)
                .filter(field -> field.getType().getName().equals(SESSION))
                .toList();
        List<PersistenceUnit> factories = type.getFields().stream()
                .flatMap(field -> field.getAnnotations(PersistenceUnit.class).stream())
                .toList();
        if (fields.size() == 1 && factories.size() == 1 && isRepository(type.getJavaClass())) {
            Field field = fields.get(0);
            field.setAccessible(true);
            Unit unit =
                    units.find(factories.get(0).unitName(), type.getJavaClass().getName());
            sessions.computeIfAbsent(unit, key -> new RepositorySessions(unit, field.getType()));
            Object shared = Proxies.ofProvider(new RepositorySessions.Reference(unit.name()), field.getType());
            found.setInjectionTarget(new Sharing<>(found.getInjectionTarget(), field, shared));
        }
    }

    private static boolean isRepository(Class<?> type) {
        return Arrays.stream(type.getAnnotations())
                        .anyMatch(annotation ->
                                annotation.annotationType().getName().equals(REPOSITORY))
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .anyMatch(Repositories::isRepository);
    }

    private record Sharing<T>(InjectionTarget<T> target, Field session, Object shared) implements InjectionTarget<T> {
        @Override
        public void postConstruct(T repository) {
            target.postConstruct(repository);
            try {
                if (session.get(repository) instanceof AutoCloseable own) {
                    own.close();
                    session.set(repository, shared);
                }
            } catch (Exception e) {
                throw new IllegalStateException("Cannot replace the session in " + session, e);
            }
        }

        @Override
        public T produce(CreationalContext<T> creation) {
            return target.produce(creation);
        }

        @Override
        public void inject(T repository, CreationalContext<T> creation) {
            target.inject(repository, creation);
        }

        @Override
        public void preDestroy(T repository) {
            target.preDestroy(repository);
        }

        @Override
        public void dispose(T repository) {
            target.dispose(repository);
        }

        @Override
        public Set<InjectionPoint> getInjectionPoints() {
            return target.getInjectionPoints();
        }
    }
}
