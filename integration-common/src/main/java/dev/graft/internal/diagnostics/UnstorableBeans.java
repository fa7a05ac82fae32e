package dev.graft.internal.diagnostics;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.spi.Problem;
import jakarta.enterprise.context.NormalScope;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** Finds all classes with a passivating scope that are not serializable. Weld stops at the first, before it validates. */
public final class UnstorableBeans {
    private UnstorableBeans() {}

    /** Empty unless the failure is of that kind. */
    public static List<Problem> behind(Throwable failure, DiscoveredArchives discovered, ClassLoader loader) {
        if (!String.valueOf(failure.getMessage()).startsWith("WELD-000072")) {
            return List.of();
        }
        List<Problem> problems = new ArrayList<>();
        for (BeanArchive archive : discovered.archives()) {
            for (String name : new TreeSet<>(archive.candidates())) {
                unstorableScope(name, loader)
                        .ifPresent(scope -> problems.add(problem(name + " (in " + archive.name() + ")", scope)));
            }
        }
        return problems;
    }

    static Problem problem(String where, Class<?> scope) {
        return new Problem(
                where,
                "It is @" + scope.getSimpleName() + ", so it may be stored with the session, but it or"
                        + " one of its interceptors or decorators is not Serializable.",
                "Have the class implement java.io.Serializable.");
    }

    private static Optional<Class<? extends Annotation>> unstorableScope(String className, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(className, false, loader);
            if (Serializable.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
                return Optional.empty();
            }
            return Arrays.stream(type.getDeclaredAnnotations())
                    .<Class<? extends Annotation>>map(Annotation::annotationType)
                    .filter(scope -> scope.isAnnotationPresent(NormalScope.class)
                            && scope.getAnnotation(NormalScope.class).passivating())
                    .findFirst();
        } catch (ClassNotFoundException | LinkageError notABean) {
            return Optional.empty();
        }
    }
}
