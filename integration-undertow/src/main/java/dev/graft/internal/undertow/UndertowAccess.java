package dev.graft.internal.undertow;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.spi.Caller;
import io.undertow.servlet.api.Deployment;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.HttpMethodSecurityInfo;
import io.undertow.servlet.api.SecurityConstraint;
import io.undertow.servlet.api.SecurityInfo;
import io.undertow.servlet.api.SecurityRoleRef;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.api.ServletSecurityInfo;
import io.undertow.servlet.api.TransportGuaranteeType;
import io.undertow.servlet.api.WebResourceCollection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Undertow's constraints, for the add-ons. */
record UndertowAccess(DeploymentInfo deployment, Deployment running) implements ServerAccess {
    /** With those that Undertow has added itself. */
    private Stream<ServletInfo> servlets() {
        return running.getServlets().getServletHandlers().values().stream()
                .map(each -> each.getManagedServlet().getServletInfo());
    }

    @Override
    public Set<String> linkedRoleNames() {
        return servlets()
                .flatMap(servlet -> servlet.getSecurityRoleRefs().stream())
                .map(SecurityRoleRef::getRole)
                .collect(toSet());
    }

    @Override
    public void linkRole(String name, String role) {
        servlets().forEach(servlet -> servlet.addSecurityRoleRef(name, role));
    }

    @Override
    public boolean mapRoles(RoleMapping mapping) {
        deployment.setAuthorizationManager(new MappedAuthorization(deployment.getAuthorizationManager(), mapping));
        return true;
    }

    @Override
    public boolean wrapsServlet(String name) {
        return UndertowComponents.wraps(
                requireNonNull(deployment.getServlets().get(name)).getInstanceFactory());
    }

    @Override
    public Constraints constraints() {
        List<Constraint> all = new ArrayList<>();
        for (SecurityConstraint constraint : deployment.getSecurityConstraints()) {
            for (WebResourceCollection resources : constraint.getWebResourceCollections()) {
                resources
                        .getUrlPatterns()
                        .forEach(pattern -> all.add(of(
                                pattern, resources.getHttpMethods(), resources.getHttpMethodOmissions(), constraint)));
            }
        }
        Set<String> declared = all.stream().map(Constraint::pattern).collect(toSet());
        for (ServletInfo servlet : deployment.getServlets().values()) {
            ServletSecurityInfo security = servlet.getServletSecurityInfo();
            if (security != null) {
                servlet.getMappings().stream()
                        .filter(each -> !declared.contains(each))
                        .forEach(pattern -> add(pattern, security, all));
            }
        }
        return new Constraints(all, Set.copyOf(deployment.getSecurityRoles()), deployment.isDenyUncoveredHttpMethods());
    }

    private static void add(String pattern, ServletSecurityInfo security, List<Constraint> all) {
        Set<String> named = new HashSet<>();
        for (HttpMethodSecurityInfo method : security.getHttpMethodSecurityInfo()) {
            named.add(method.getMethod());
            all.add(of(pattern, Set.of(method.getMethod()), Set.of(), method));
        }
        all.add(of(pattern, Set.of(), named, security));
    }

    private static Constraint of(String pattern, Set<String> methods, Set<String> omitted, SecurityInfo<?> rule) {
        Set<String> roles = !rule.getRolesAllowed().isEmpty()
                ? rule.getRolesAllowed()
                : switch (rule.getEmptyRoleSemantic()) {
                    case PERMIT -> null;
                    case DENY -> Set.of();
                    case AUTHENTICATE -> Set.of(Caller.AUTHENTICATED);
                };
        return new Constraint(
                pattern, methods, omitted, roles, rule.getTransportGuaranteeType() != TransportGuaranteeType.NONE);
    }
}
