package dev.graft.internal.webprofile.json;

import dev.graft.internal.discovery.ClassHeader;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks among the classes that an entity can reach for one that is annotated for one JSON library, and not for the other too. */
final class ForeignAnnotationSearch {
    private static final int MAX_NESTING = 8;

    private final Map<Class<?>, List<Field>> untypedFields = new ConcurrentHashMap<>();
    private final ClassHeader.Mention foreign;
    private final ClassHeader.Mention followed;
    private final Map<Type, Optional<Class<?>>> known = new ConcurrentHashMap<>();

    ForeignAnnotationSearch(ClassHeader.Mention foreign, ClassHeader.Mention followed) {
        this.foreign = foreign;
        this.followed = followed;
    }

    /** What has no declared type is looked at itself, such as the elements of a list in a {@code Response}, or those of a {@code Page<T>}. */
    @Nullable
    Class<?> in(@Nullable Object entity, Type declared) {
        Class<?> found = from(declared);
        return found != null ? found : inValue(entity, 0);
    }

    private @Nullable Class<?> inValue(@Nullable Object value, int depth) {
        if (value == null) {
            return null;
        }
        Class<?> annotated = from(value.getClass());
        if (annotated != null || depth == MAX_NESTING) {
            return annotated;
        }
        for (Object element : untypedPartsOf(value)) {
            Class<?> found = inValue(element, depth + 1);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private Collection<?> untypedPartsOf(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values();
        }
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        if (value instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return untypedFields.computeIfAbsent(value.getClass(), ForeignAnnotationSearch::untypedFieldsOf).stream()
                .flatMap(field -> Stream.ofNullable(read(field, value)))
                .toList();
    }

    private static List<Field> untypedFieldsOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, each -> each != null && !isOfPlatform(each), Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .filter(field -> mayBeProperty(field) && isUntyped(field.getGenericType()) && field.trySetAccessible())
                .toList();
    }

    private static boolean mayBeProperty(Field field) {
        return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
    }

    private static boolean isUntyped(Type type) {
        return type == Object.class
                || type instanceof java.lang.reflect.TypeVariable<?>
                || (type == Object[].class)
                || (!(type instanceof Class<?>) && partsOf(type).anyMatch(ForeignAnnotationSearch::isUntyped));
    }

    private static @Nullable Object read(Field field, Object of) {
        try {
            return field.get(of);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    @Nullable
    Class<?> from(Type type) {
        return known.computeIfAbsent(type, key -> search(key, new HashSet<>())).orElse(null);
    }

    private Optional<Class<?>> search(Type type, Set<Type> seen) {
        if (!seen.add(type)) {
            return Optional.empty();
        }
        if (type instanceof Class<?> plain && !isOfPlatform(plain) && has(plain, foreign) && !has(plain, followed)) {
            return Optional.of(plain);
        }
        return partsOf(type)
                .map(part -> search(part, seen))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static boolean isOfPlatform(Class<?> type) {
        return type.isPrimitive() || type.getName().matches("(java|jakarta)\\..*");
    }

    private static Stream<Type> partsOf(Type type) {
        if (type instanceof ParameterizedType generic) {
            return Stream.concat(Stream.of(generic.getRawType()), Arrays.stream(generic.getActualTypeArguments()));
        }
        if (type instanceof GenericArrayType array) {
            return Stream.of(array.getGenericComponentType());
        }
        if (type instanceof WildcardType wildcard) {
            return Arrays.stream(wildcard.getUpperBounds());
        }
        if (!(type instanceof Class<?> plain) || isOfPlatform(plain)) {
            return Stream.of();
        }
        if (plain.isArray()) {
            return Stream.of(plain.getComponentType());
        }
        return Stream.<Stream<Type>>of(
                        Stream.ofNullable(plain.getGenericSuperclass()),
                        Arrays.stream(plain.getGenericInterfaces()),
                        Arrays.stream(plain.getDeclaredFields())
                                .filter(ForeignAnnotationSearch::mayBeProperty)
                                .map(Field::getGenericType),
                        Arrays.stream(plain.getDeclaredMethods())
                                .filter(method -> method.getName().startsWith("get")
                                        && method.getParameterCount() == 0
                                        && !Modifier.isStatic(method.getModifiers()))
                                .map(Method::getGenericReturnType))
                .flatMap(parts -> parts);
    }

    private static boolean has(Class<?> type, ClassHeader.Mention library) {
        return Stream.of(
                        new AnnotatedElement[] {type},
                        type.getDeclaredFields(),
                        type.getDeclaredMethods(),
                        type.getDeclaredConstructors())
                .flatMap(Arrays::stream)
                .flatMap(element -> Arrays.stream(element.getDeclaredAnnotations()))
                .anyMatch(annotation ->
                        library.includes(annotation.annotationType().getName()));
    }
}
