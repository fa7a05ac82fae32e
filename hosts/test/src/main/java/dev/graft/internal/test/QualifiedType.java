package dev.graft.internal.test;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.weld.JavaTypes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A type with qualifiers, as a field or a parameter has them.
 *
 * @param type the type, with a primitive boxed
 * @param qualifiers its qualifiers, which are never empty
 */
record QualifiedType(Type type, Set<Annotation> qualifiers) {
    static QualifiedType of(Field field) {
        return of(
                field.getGenericType(),
                Arrays.stream(field.getAnnotations())
                        .map(each ->
                                each instanceof Named named && named.value().isEmpty()
                                        ? NamedLiteral.of(field.getName())
                                        : each)
                        .toArray(Annotation[]::new));
    }

    static QualifiedType of(Type type, Annotation... annotations) {
        Set<Annotation> qualifiers =
                Arrays.stream(annotations).filter(QualifiedType::isQualifier).collect(toSet());
        return new QualifiedType(
                JavaTypes.boxedType(type), qualifiers.isEmpty() ? Set.of(Default.Literal.INSTANCE) : qualifiers);
    }

    static boolean isQualifier(Annotation annotation) {
        return annotation.annotationType().isAnnotationPresent(Qualifier.class);
    }

    /** The type that an {@code Instance} or a {@code Provider} gives, and else the type itself. */
    static Type behind(Type type) {
        return type instanceof ParameterizedType lazy && Provider.class.isAssignableFrom(JavaTypes.raw(type))
                ? lazy.getActualTypeArguments()[0]
                : type;
    }

    Class<?> raw() {
        return JavaTypes.raw(type);
    }

    /** Whether it names one of the values of a producer, as a qualifier for a configuration key does. */
    boolean hasNonbindingValue() {
        return qualifiers.stream()
                .flatMap(each -> Arrays.stream(each.annotationType().getDeclaredMethods()))
                .anyMatch(member -> member.isAnnotationPresent(jakarta.enterprise.util.Nonbinding.class));
    }

    /** The qualifier that leads an injection point to such a slot alone. */
    Annotation ownQualifier() {
        return NamedLiteral.of(type.getTypeName() + " " + qualifiers);
    }

    boolean isUnqualified() {
        return qualifiers.equals(Set.of(Default.Literal.INSTANCE));
    }

    Annotation[] qualifierArray() {
        return qualifiers.toArray(Annotation[]::new);
    }

    /** Whether a class or a producer with these annotations has its kinds of qualifier, whatever their values. */
    boolean fitsQualifiersOf(AnnotatedElement bean) {
        Set<Class<?>> kinds = Arrays.stream(bean.getAnnotations())
                .filter(QualifiedType::isQualifier)
                .<Class<?>>map(Annotation::annotationType)
                .collect(Collectors.toCollection(HashSet::new));
        // A stereotype can give a name too.
        kinds.addAll(List.of(Any.class, Named.class));
        if (kinds.size() == 2) {
            kinds.add(Default.class);
        }
        return qualifiers.stream().allMatch(each -> kinds.contains(each.annotationType()));
    }

    @Override
    public String toString() {
        return (isUnqualified() ? "" : Names.of(qualifiers) + " ") + type.getTypeName();
    }
}
