package dev.graft.internal.undertow;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.RoleMapping;
import io.undertow.security.idm.Account;
import io.undertow.servlet.api.AuthorizationManager;
import io.undertow.servlet.api.Deployment;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.api.SingleConstraintMatch;
import io.undertow.servlet.api.TransportGuaranteeType;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows Undertow's checks the roles that the application maps to a user's groups. */
record MappedAuthorization(AuthorizationManager undertows, RoleMapping mapping) implements AuthorizationManager {
    @Override
    public boolean isUserInRole(
            String role, Account account, ServletInfo servlet, HttpServletRequest request, Deployment deployment) {
        return undertows.isUserInRole(role, withRoles(account), servlet, request, deployment);
    }

    @Override
    public boolean canAccessResource(
            List<SingleConstraintMatch> constraints,
            @Nullable Account account,
            ServletInfo servlet,
            HttpServletRequest request,
            Deployment deployment) {
        return undertows.canAccessResource(
                constraints, account == null ? null : withRoles(account), servlet, request, deployment);
    }

    @Override
    public TransportGuaranteeType transportGuarantee(
            TransportGuaranteeType current, TransportGuaranteeType required, HttpServletRequest request) {
        return undertows.transportGuarantee(current, required, request);
    }

    private Account withRoles(Account member) {
        Set<String> groups = member.getRoles();
        return new User(
                member.getPrincipal(),
                Stream.concat(groups.stream(), mapping.groupsByRole().keySet().stream())
                        .filter(role -> mapping.grants(role, groups::contains))
                        .collect(toSet()));
    }

    private record User(Principal getPrincipal, Set<String> getRoles) implements Account {}
}
