package dev.graft.internal.naming;

import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.enterprise.inject.spi.AnnotatedParameter;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field or a setter that may take a resource.
 *
 * @param member the field or the method
 */
public record ResourcePoint(AnnotatedMember<?> member) {
    public static ResourcePoint of(InjectionPoint point) {
        return new ResourcePoint(
                point.getAnnotated() instanceof AnnotatedParameter<?> parameter
                        ? parameter.getDeclaringCallable()
                        : (AnnotatedMember<?>) point.getAnnotated());
    }

    /** Every field of a class, and every method with one parameter. */
    public static Stream<ResourcePoint> allOf(AnnotatedType<?> type) {
        return Stream.<AnnotatedMember<?>>concat(
                        type.getFields().stream(),
                        type.getMethods().stream()
                                .filter(method -> method.getParameters().size() == 1))
                .map(ResourcePoint::new);
    }

    public <A extends Annotation> @Nullable A annotation(Class<A> kind) {
        return member.getAnnotation(kind);
    }

    boolean hasAnyOf(Set<String> annotations) {
        return member.getAnnotations().stream()
                .anyMatch(each -> annotations.contains(each.annotationType().getName()));
    }

    public Class<?> type() {
        return member.getJavaMember() instanceof Method setter
                ? setter.getParameterTypes()[0]
                : ((Field) member.getJavaMember()).getType();
    }

    /** The JNDI name that an annotation gives, or else the one that stands for this member. */
    public String nameOr(String given) {
        if (!given.isEmpty()) {
            return given;
        }
        Member java = member.getJavaMember();
        String name = java.getName();
        boolean setter = java instanceof Method && name.startsWith("set") && name.length() > 3;
        return java.getDeclaringClass().getName() + "/"
                + (setter ? Character.toLowerCase(name.charAt(3)) + name.substring(4) : name);
    }

    public void inject(Object instance, Object resource) {
        inject(member.getJavaMember(), instance, resource);
    }

    /** Sets a field, or calls a setter. */
    public static void inject(Member target, Object instance, Object resource) {
        try {
            ((AccessibleObject) target).setAccessible(true);
            if (target instanceof Method setter) {
                setter.invoke(instance, resource);
            } else {
                ((Field) target).set(instance, resource);
            }
        } catch (ReflectiveOperationException e) {
            throw new CreationException(
                    "Cannot inject " + target.getDeclaringClass().getName() + "." + target.getName(), e);
        }
    }

    @Override
    public String toString() {
        return member.getJavaMember().getDeclaringClass().getName() + "."
                + member.getJavaMember().getName();
    }
}
