package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An annotation whose members have their defaults, for a qualifier that persistence.xml gives by name.
 *
 * @param type the annotation, all of whose members have a default
 */
record DefaultQualifier(Class<? extends Annotation> type) implements InvocationHandler, Serializable {
    static Annotation of(Class<? extends Annotation> type) {
        return (Annotation)
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new DefaultQualifier(type));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
            throws ReflectiveOperationException {
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "toString" -> "@" + type.getName() + "()";
            case "equals" -> isEqualTo(requireNonNull(arguments)[0]);
            case "hashCode" ->
                Arrays.stream(type.getDeclaredMethods())
                        .mapToInt(DefaultQualifier::hash)
                        .sum();
            default -> method.getDefaultValue();
        };
    }

    private boolean isEqualTo(@Nullable Object other) throws ReflectiveOperationException {
        if (!type.isInstance(other)) {
            return false;
        }
        for (Method member : type.getDeclaredMethods()) {
            member.setAccessible(true);
            if (!Objects.deepEquals(member.getDefaultValue(), member.invoke(other))) {
                return false;
            }
        }
        return true;
    }

    /** As {@link Annotation#hashCode} defines it. Wrapping the value lets one call hash every kind of array. */
    private static int hash(Method member) {
        return (127 * member.getName().hashCode())
                ^ (Arrays.deepHashCode(new Object[] {member.getDefaultValue()}) - 31);
    }
}
