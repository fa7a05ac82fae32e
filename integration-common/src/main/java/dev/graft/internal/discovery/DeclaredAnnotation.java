package dev.graft.internal.discovery;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.Index;
import org.jboss.jandex.MethodInfo;

/**
 * An annotation on a class or a method, read from the bytecode, since its own class may be missing.
 *
 * @param type the name of its class
 * @param method the name of the method, or the empty string if it is on the class
 * @param parameters how many that method has
 * @param values those of its elements that are given, as text
 */
public record DeclaredAnnotation(String type, String method, int parameters, Map<String, String> values) {
    /** Those that a class declares itself. None if there is no such class. */
    public static List<DeclaredAnnotation> allIn(String className, ClassLoader loader) {
        try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null
                    ? List.of()
                    : Index.singleClass(in).annotations().stream()
                            .flatMap(DeclaredAnnotation::of)
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + className, e);
        }
    }

    private static Stream<DeclaredAnnotation> of(AnnotationInstance found) {
        AnnotationTarget.Kind target = found.target().kind();
        MethodInfo method =
                target == AnnotationTarget.Kind.METHOD ? found.target().asMethod() : null;
        if (method != null ? method.isSynthetic() : target != AnnotationTarget.Kind.CLASS) {
            return Stream.of();
        }
        Map<String, String> values = new HashMap<>();
        found.values().forEach(each -> values.put(each.name(), each.value().toString()));
        return Stream.of(new DeclaredAnnotation(
                found.name().toString(),
                method == null ? "" : method.name(),
                method == null ? 0 : method.parametersCount(),
                values));
    }

    public String simpleName() {
        return type.substring(type.lastIndexOf('.') + 1);
    }

    /** The empty string for an element that has its default. */
    public String value(String element) {
        return values.getOrDefault(element, "");
    }
}
