package dev.graft.internal.test;

import dev.graft.internal.weld.ProxyTypes;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.NormalScope;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.PassivationCapable;
import jakarta.enterprise.inject.spi.Prioritized;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** The bean that a {@code @Replace} field stands behind. As the context of its own scope, it reads the field at each call. */
record ReplacementBean(
        QualifiedType slot,
        Set<Type> getTypes,
        Set<Annotation> getQualifiers,
        @Nullable String getName,
        boolean proxied,
        boolean isAlternative,
        Function<QualifiedType, Object> values)
        implements Bean<Object>, PassivationCapable, Prioritized {
    /** A proxy lets the field be set late, and can be stored in a session where a mock cannot. It would hide fields. */
    static boolean canHaveProxy(QualifiedType slot, boolean hadNone, WeldManager manager) {
        return ProxyTypes.isProxyable(slot.type(), manager)
                && Stream.of(Collection.class, Map.class).noneMatch(value -> value.isAssignableFrom(slot.raw()))
                && slot.raw() != Object.class
                && Members.fieldsOf(slot.raw())
                        .noneMatch(field -> (hadNone
                                        ? !Modifier.isPrivate(field.getModifiers())
                                        : Modifier.isPublic(field.getModifiers()))
                                && !Modifier.isStatic(field.getModifiers()));
    }

    @Override
    public Class<? extends Annotation> getScope() {
        return proxied ? Replaced.class : Dependent.class;
    }

    @Override
    public Class<?> getBeanClass() {
        return slot.raw().getClassLoader() == null ? ReplacementBean.class : slot.raw();
    }

    @Override
    public Object create(CreationalContext<Object> creation) {
        return values.apply(slot);
    }

    /** The value is the test's own. */
    @Override
    public void destroy(Object instance, CreationalContext<Object> creation) {}

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
        return Set.of();
    }

    @Override
    public Set<Class<? extends Annotation>> getStereotypes() {
        return Set.of();
    }

    @Override
    public int getPriority() {
        return Integer.MAX_VALUE;
    }

    @Override
    public String getId() {
        return toString();
    }

    @Override
    public String toString() {
        return "the @Replace field for " + slot;
    }

    /** The scope of those that have a proxy. */
    @NormalScope
    @Retention(RetentionPolicy.RUNTIME)
    @interface Replaced {}

    /** It keeps no instance. */
    static final class FieldContext implements jakarta.enterprise.context.spi.Context {
        @Override
        public Class<? extends Annotation> getScope() {
            return Replaced.class;
        }

        @Override
        public <T> T get(Contextual<T> bean, CreationalContext<T> creation) {
            return bean.create(creation);
        }

        @Override
        public <T> @Nullable T get(Contextual<T> bean) {
            return null;
        }

        @Override
        public boolean isActive() {
            return true;
        }
    }
}
