package dev.graft.internal.web.access;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.access.SecurityAnnotations;
import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.descriptor.WebElements;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.ServletSecurity.EmptyRoleSemantic;
import jakarta.servlet.annotation.ServletSecurity.TransportGuarantee;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Declares the security constraints that the server has not taken. An embedded one often reads neither web.xml nor
 * annotations, and says nothing of that.
 */
record ServerConstraints(AccessTable access, Constraints ofServer, WebDescriptors descriptors, ClassLoader loader) {
    void declareMissing(ServletContext context, boolean metadataComplete) {
        WebElements elements = new WebElements(Set.of("security-constraint"));
        try {
            elements.ofWebXml(descriptors).forEach(this::compare);
            if (!metadataComplete) {
                elements.ofFragments(descriptors, loader).forEach(this::compare);
            }
        } catch (IOException | ProblemException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "The server's parser takes files that Graft's does not", e);
        }
        context.getServletRegistrations().values().forEach(servlet -> compare(servlet, metadataComplete));
    }

    private void compare(XmlElement constraint) {
        boolean restricts = constraint.child("auth-constraint") != null
                || constraint.children("user-data-constraint").stream()
                        .anyMatch(each -> !each.textOf("transport-guarantee").equalsIgnoreCase("NONE"));
        if (restricts) {
            constraint.children("web-resource-collection").stream()
                    .flatMap(resources -> resources.children("url-pattern").stream())
                    // A server may expand a property in a pattern, or decode it.
                    .filter(pattern -> !pattern.text().matches(".*[$%].*") && isMissing(pattern.text()))
                    .forEach(pattern -> access.declare(Restriction.unenforceable(
                            pattern.location(),
                            "The server has not taken the security constraint for " + Text.quoted(pattern.text()) + ".",
                            "Have the server read this file, or give it the same constraint through its own API.")));
        }
    }

    private void compare(ServletRegistration servlet, boolean metadataComplete) {
        Class<?> type = servlet.getClassName() == null ? null : Classes.find(servlet.getClassName(), loader);
        ServletSecurity declared = type == null ? null : type.getAnnotation(ServletSecurity.class);
        List<String> open = declared == null || !restricts(declared)
                ? List.of()
                : servlet.getMappings().stream()
                        .filter(this::isMissing)
                        .sorted()
                        .toList();
        if (open.isEmpty()) {
            return;
        }
        String where = SecurityAnnotations.classBehind(requireNonNull(type)).getName();
        String why = "The server has not taken its @ServletSecurity for " + Text.plain(String.join(", ", open)) + ".";
        if (metadataComplete) {
            access.warn(new Problem(where, why, "web.xml is metadata-complete, so declare the constraint there."));
        } else {
            access.declare(
                    Restriction.unenforceable(
                            where,
                            why,
                            "Register the servlet by its class, on Undertow with GraftUndertow.servlet, or declare the constraint in web.xml or through the server's own API."));
        }
    }

    private static boolean restricts(ServletSecurity declared) {
        HttpConstraint all = declared.value();
        return restricts(all.value(), all.rolesAllowed(), all.transportGuarantee())
                || Arrays.stream(declared.httpMethodConstraints())
                        .anyMatch(each ->
                                restricts(each.emptyRoleSemantic(), each.rolesAllowed(), each.transportGuarantee()));
    }

    private static boolean restricts(EmptyRoleSemantic withoutRoles, String[] roles, TransportGuarantee transport) {
        return withoutRoles == EmptyRoleSemantic.DENY || roles.length > 0 || transport != TransportGuarantee.NONE;
    }

    /** Jetty adds the slash that a pattern lacks. */
    private boolean isMissing(String pattern) {
        return ofServer.all().stream()
                .noneMatch(
                        each -> each.pattern().equals(pattern) || each.pattern().equals("/" + pattern));
    }
}
