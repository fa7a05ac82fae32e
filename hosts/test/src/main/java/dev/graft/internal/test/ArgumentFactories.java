package dev.graft.internal.test;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out whether JUnit will ask a test's own instance for its arguments. It does so before any {@code @BeforeEach}. */
final class ArgumentFactories {
    private ArgumentFactories() {}

    /** By name, since junit-jupiter-params may be absent. */
    static boolean useInstance(Method test, Class<?> testClass) {
        Set<String> named = Arrays.stream(test.getAnnotations())
                .flatMap(ArgumentFactories::sourcesIn)
                .flatMap(source -> factoriesOf(source, test))
                .collect(Collectors.toSet());
        return Members.methodsOf(testClass)
                .anyMatch(method -> !method.equals(test)
                        && !Modifier.isStatic(method.getModifiers())
                        && named.contains(method.getName()));
    }

    private static Stream<Annotation> sourcesIn(Annotation annotation) {
        return switch (annotation.annotationType().getName()) {
            case "org.junit.jupiter.params.provider.MethodSource" -> Stream.of(annotation);
            case "org.junit.jupiter.params.provider.MethodSources" -> Arrays.stream((Annotation[]) valueOf(annotation));
            default -> Stream.of();
        };
    }

    private static Stream<String> factoriesOf(Annotation source, Method test) {
        String[] names = (String[]) valueOf(source);
        return names.length == 0
                ? Stream.of(test.getName())
                : Arrays.stream(names).map(name -> name.replaceAll(".*#|\\(.*", ""));
    }

    private static Object valueOf(Annotation annotation) {
        try {
            return annotation.annotationType().getMethod("value").invoke(annotation);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
