package dev.graft.internal.webprofile;

import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.function.Predicate;
import org.glassfish.jersey.server.model.Invocable;

/**
 * Who may call a resource method or a sub-resource locator.
 *
 * @param open whether anyone may
 * @param roles otherwise, those of which the caller needs one
 */
record RoleRule(boolean open, List<String> roles) {
    private static final RoleRule OPEN = new RoleRule(true, List.of());

    /** The first annotation counts: on the method, on the one that it has its REST annotations from, or on their types. */
    static RoleRule of(Invocable method) {
        for (AnnotatedElement each : List.<AnnotatedElement>of(
                method.getHandlingMethod(),
                method.getDefinitionMethod(),
                method.getHandlingMethod().getDeclaringClass(),
                method.getHandler().getHandlerClass(),
                method.getDefinitionMethod().getDeclaringClass())) {
            RolesAllowed allowed = each.getAnnotation(RolesAllowed.class);
            if (each.isAnnotationPresent(DenyAll.class)) {
                return new RoleRule(false, List.of());
            } else if (allowed != null) {
                return new RoleRule(false, List.of(allowed.value()));
            } else if (each.isAnnotationPresent(PermitAll.class)) {
                return OPEN;
            }
        }
        return OPEN;
    }

    boolean admits(Predicate<String> hasRole) {
        return open || roles.stream().anyMatch(hasRole);
    }
}
