package dev.graft.internal.naming;

import dev.graft.spi.ResourcePoint;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.enterprise.inject.spi.AnnotatedParameter;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Stream;

/** Finds and fills the fields and setters that take resources. */
public final class ResourcePoints {
    private ResourcePoints() {}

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

    static boolean hasAnyOf(ResourcePoint point, Set<String> annotations) {
        return point.member().getAnnotations().stream()
                .anyMatch(each -> annotations.contains(each.annotationType().getName()));
    }

    public static void inject(ResourcePoint point, Object instance, Object resource) {
        inject(point.member().getJavaMember(), instance, resource);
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
}
