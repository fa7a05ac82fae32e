package dev.graft.internal.persistence.names;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.PassivationCapable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bean for one of the application's resources.
 *
 * @param type its one type
 * @param getId its name in messages and in stored sessions
 * @param declared its qualifiers but for {@code @Any}
 * @param getScope its scope
 * @param getName its name in EL, or null
 * @param instances makes an instance
 * @param destruction ends one
 * @param <T> its type
 */
public record ResourceBean<T>(
        Class<T> type,
        String getId,
        Set<Annotation> declared,
        Class<? extends Annotation> getScope,
        @Nullable String getName,
        Supplier<T> instances,
        Consumer<T> destruction)
        implements Bean<T>, PassivationCapable {

    public static <T> ResourceBean<T> of(
            Class<T> type,
            String id,
            Set<Annotation> qualifiers,
            Class<? extends Annotation> scope,
            Supplier<T> instances) {
        return new ResourceBean<>(type, id, qualifiers, scope, null, instances, instance -> {});
    }

    public ResourceBean<T> named(@Nullable String name) {
        return new ResourceBean<>(type, getId, declared, getScope, name, instances, destruction);
    }

    public ResourceBean<T> destroyedBy(Consumer<T> action) {
        return new ResourceBean<>(type, getId, declared, getScope, getName, instances, action);
    }

    @Override
    public Class<?> getBeanClass() {
        return ResourceBean.class;
    }

    @Override
    public Set<Type> getTypes() {
        return Set.of(type, Object.class);
    }

    @Override
    public Set<Annotation> getQualifiers() {
        Set<Annotation> all = new HashSet<>(declared);
        all.add(Any.Literal.INSTANCE);
        if (getName != null) {
            all.add(NamedLiteral.of(getName));
        }
        return all;
    }

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
        return Set.of();
    }

    @Override
    public Set<Class<? extends Annotation>> getStereotypes() {
        return Set.of();
    }

    @Override
    public boolean isAlternative() {
        return false;
    }

    @Override
    public T create(CreationalContext<T> creation) {
        return instances.get();
    }

    @Override
    public void destroy(T instance, CreationalContext<T> creation) {
        destruction.accept(instance);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ResourceBean<?> bean && bean.getId.equals(getId);
    }

    @Override
    public int hashCode() {
        return getId.hashCode();
    }

    @Override
    public String toString() {
        return getId;
    }
}
