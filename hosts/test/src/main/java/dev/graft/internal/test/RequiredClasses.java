package dev.graft.internal.test;

import jakarta.enterprise.inject.Specializes;
import jakarta.interceptor.InterceptorBinding;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the classes that some beans need. It may keep one too many, since it goes by raw types and kinds of qualifier. */
final class RequiredClasses {
    private final List<Class<?>> candidates;
    private final Set<QualifiedType> replaced;
    private final Set<Class<?>> kept = new LinkedHashSet<>();
    private final Set<QualifiedType> served = new HashSet<>();

    private RequiredClasses(List<Class<?>> candidates, Set<QualifiedType> replaced) {
        this.candidates = candidates;
        this.replaced = replaced;
    }

    static Set<Class<?>> of(List<Class<?>> candidates, Setup setup) {
        RequiredClasses narrowing = new RequiredClasses(candidates, setup.slots());
        Stream.of(setup.options().beans(), setup.options().alternatives())
                .flatMap(Arrays::stream)
                .forEach(narrowing::keep);
        setup.roots().forEach(narrowing::serve);
        return narrowing.kept;
    }

    private void serve(QualifiedType slot) {
        if (!replaced.contains(slot) && slot.raw() != Object.class && served.add(slot)) {
            keepIf(candidate -> Members.mayProvide(candidate, slot));
        }
    }

    private void keepIf(Predicate<Class<?>> needed) {
        candidates.stream().filter(needed).forEach(this::keep);
    }

    private void keep(Class<?> type) {
        if (!kept.add(type)) {
            return;
        }
        Members.needsOf(type).forEach(this::serve);
        if (Arrays.stream(type.getAnnotations())
                .anyMatch(each -> each.annotationType().getName().equals("jakarta.ejb.DependsOn"))) {
            keepIf(candidate -> Arrays.stream(candidate.getAnnotations())
                    .anyMatch(each -> each.annotationType().getName().equals("jakarta.ejb.Singleton")));
        }
        Set<Class<?>> bindings = bindingsOf(type);
        keepIf(candidate -> (candidate.isAnnotationPresent(jakarta.interceptor.Interceptor.class)
                        && !Collections.disjoint(bindingsOf(candidate), bindings))
                || (candidate.isAnnotationPresent(jakarta.decorator.Decorator.class)
                        && Arrays.stream(candidate.getInterfaces())
                                .anyMatch(each -> each != Serializable.class && each.isAssignableFrom(type)))
                || (type.isAnnotationPresent(Specializes.class) && candidate == type.getSuperclass()));
    }

    /** Its interceptor bindings, with those of its members and of its stereotypes. */
    private static Set<Class<?>> bindingsOf(Class<?> type) {
        Set<Class<?>> seen = new HashSet<>();
        Stream.of(Stream.of(type), Members.methodsOf(type), Arrays.stream(type.getDeclaredConstructors()))
                .flatMap(members -> members)
                .forEach(member -> collect(member, seen));
        seen.removeIf(annotation -> !annotation.isAnnotationPresent(InterceptorBinding.class));
        return seen;
    }

    private static void collect(AnnotatedElement element, Set<Class<?>> seen) {
        Arrays.stream(element.getAnnotations())
                .map(Annotation::annotationType)
                .filter(seen::add)
                .forEach(kind -> collect(kind, seen));
    }
}
