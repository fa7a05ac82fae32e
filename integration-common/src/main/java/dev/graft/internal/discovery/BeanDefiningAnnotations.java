package dev.graft.internal.discovery;

import java.lang.annotation.Inherited;
import java.util.Collections;
import java.util.List;
import java.util.Set;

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

    private final ClassHeaders headers;
    private final Set<String> ofAddons;

    BeanDefiningAnnotations(ClassHeaders headers, Set<String> ofAddons) {
        this.headers = headers;
        this.ofAddons = ofAddons;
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
        for (ClassHeader parent : headers.withSuperclasses(type.superName())) {
            for (String annotation : parent.annotations()) {
                if (isBeanDefining(annotation) && annotationsOf(annotation).contains(Inherited.class.getName())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isBeanDefining(String annotation) {
        return BUILT_IN.contains(annotation)
                || ofAddons.contains(annotation)
                || !Collections.disjoint(MAKERS, annotationsOf(annotation));
    }

    private List<String> annotationsOf(String className) {
        ClassHeader header = headers.find(className);
        return header == null ? List.of() : header.annotations();
    }
}
