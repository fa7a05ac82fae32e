package dev.graft.internal.test;

import dev.graft.internal.weld.JavaTypes;
import jakarta.decorator.Delegate;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads by reflection what a class injects and produces, before Weld has seen it. */
final class Members {
    /** By name, since the application need not have their APIs. */
    private static final Set<String> RESOURCES = Set.of(
            "jakarta.annotation.Resource",
            "jakarta.ejb.EJB",
            "jakarta.persistence.PersistenceContext",
            "jakarta.persistence.PersistenceUnit");

    private Members() {}

    static boolean asksForResource(Annotation annotation) {
        return RESOURCES.contains(annotation.annotationType().getName());
    }

    static Stream<Class<?>> hierarchyOf(Class<?> type) {
        return Stream.iterate(type, each -> each != null && each != Object.class, Class::getSuperclass);
    }

    static Stream<Field> fieldsOf(Class<?> type) {
        return hierarchyOf(type).flatMap(each -> Arrays.stream(each.getDeclaredFields()));
    }

    static Stream<Method> methodsOf(Class<?> type) {
        return hierarchyOf(type).flatMap(each -> Arrays.stream(each.getDeclaredMethods()));
    }

    /** Throws a {@link LinkageError} if a member of the class, or of one around it, names a class that is missing. */
    static void link(Class<?> type) {
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .flatMap(Members::hierarchyOf)
                .forEach(each -> {
                    Object[][] unused = {
                        each.getDeclaredFields(),
                        each.getDeclaredMethods(),
                        each.getDeclaredConstructors(),
                        each.getDeclaredClasses()
                    };
                });
    }

    private static boolean isInjected(AnnotatedElement member) {
        return member.isAnnotationPresent(Inject.class)
                || Arrays.stream(member.getAnnotations()).anyMatch(Members::asksForResource);
    }

    /** What its fields, constructors and methods are given. */
    static Stream<QualifiedType> needsOf(Class<?> type) {
        Stream<QualifiedType> parameters = Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors()), methodsOf(type))
                .filter(each -> isInjected(each)
                        || each.isAnnotationPresent(Produces.class)
                        || TestClasses.isCalledByJunit(each)
                        || Arrays.stream(each.getParameters()).anyMatch(Members::isGivenByCaller))
                .flatMap(each -> Arrays.stream(each.getParameters()))
                .filter(parameter -> !isGivenByCaller(parameter) && !parameter.isAnnotationPresent(Delegate.class))
                .map(parameter -> QualifiedType.of(parameter.getParameterizedType(), parameter.getAnnotations()));
        return Stream.concat(
                        fieldsOf(type)
                                .filter(field -> isInjected(field) && !field.isAnnotationPresent(Delegate.class))
                                .map(QualifiedType::of),
                        parameters)
                .map(slot -> QualifiedType.behind(slot.type()).equals(slot.type())
                        ? slot
                        : new QualifiedType(QualifiedType.behind(slot.type()), Set.of(Any.Literal.INSTANCE)));
    }

    static boolean isGivenByCaller(Parameter parameter) {
        return Stream.of(Observes.class, ObservesAsync.class, Disposes.class).anyMatch(parameter::isAnnotationPresent);
    }

    /** Whether the class, or one of its producers, may be a bean for a slot. */
    static boolean mayProvide(Class<?> type, QualifiedType slot) {
        return (slot.raw().isAssignableFrom(type) && slot.fitsQualifiersOf(type))
                || Arrays.stream(type.getDeclaredFields()).anyMatch(field -> produces(field, field.getType(), slot))
                || Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method -> produces(method, method.getReturnType(), slot));
    }

    private static boolean produces(AnnotatedElement member, Class<?> made, QualifiedType slot) {
        return member.isAnnotationPresent(Produces.class)
                && slot.raw().isAssignableFrom(JavaTypes.boxed(made))
                && slot.fitsQualifiersOf(member);
    }
}
