package dev.graft.internal.discovery;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Inherited;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Tells which classes have a bean defining annotation, wherever that annotation and their superclasses are. */
final class BeanDefiningAnnotations {
    private static final Set<String> BUILT_IN = Set.of(
            "jakarta.enterprise.context.ApplicationScoped",
            "jakarta.enterprise.context.RequestScoped",
            "jakarta.enterprise.context.SessionScoped",
            "jakarta.enterprise.context.ConversationScoped",
            "jakarta.enterprise.context.Dependent",
            "jakarta.enterprise.inject.Model",
            "jakarta.interceptor.Interceptor",
            "jakarta.decorator.Decorator");
    private static final Set<String> MAKERS =
            Set.of("jakarta.enterprise.context.NormalScope", "jakarta.enterprise.inject.Stereotype");

    private final ClassLoader loader;
    private final Map<String, Optional<ClassHeader>> headers = new ConcurrentHashMap<>();

    BeanDefiningAnnotations(ClassLoader loader) {
        this.loader = loader;
    }

    /** Saves reading a class again through the class loader. */
    void remember(ClassHeader header) {
        headers.putIfAbsent(header.name(), Optional.of(header));
    }

    boolean areDeclaredOn(ClassHeader type) {
        for (String annotation : type.annotations()) {
            if (isBeanDefining(annotation)) {
                return true;
            }
        }
        return false;
    }

    boolean areDeclaredOrInheritedBy(ClassHeader type) {
        if (areDeclaredOn(type)) {
            return true;
        }
        // The bound is for a loop of superclasses, which stale class files can form.
        ClassHeader parent = header(type.superName());
        for (int depth = 0; parent != null && depth < 100; depth++, parent = header(parent.superName())) {
            for (String annotation : parent.annotations()) {
                if (isBeanDefining(annotation) && annotationsOf(annotation).contains(Inherited.class.getName())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isBeanDefining(String annotation) {
        return BUILT_IN.contains(annotation) || !Collections.disjoint(MAKERS, annotationsOf(annotation));
    }

    private List<String> annotationsOf(String className) {
        ClassHeader header = header(className);
        return header == null ? List.of() : header.annotations();
    }

    private @Nullable ClassHeader header(@Nullable String className) {
        if (className == null || className.startsWith("java.")) {
            return null;
        }
        return headers.computeIfAbsent(className, this::read).orElse(null);
    }

    private Optional<ClassHeader> read(String className) {
        try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? Optional.empty() : Optional.of(ClassHeader.read(in.readAllBytes()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
