package dev.graft.internal.security;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.application.Applications;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.caller.ServletCaller;
import dev.graft.internal.security.login.Login;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.spi.Caller;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.SecurityContext;
import jakarta.security.enterprise.authentication.mechanism.http.AuthenticationParameters;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.Serializable;
import java.security.Principal;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.glassfish.soteria.SecurityContextImpl;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/**
 * The {@link SecurityContext} bean, which asks the server where Soteria's would ask Jakarta Authorization. It is written
 * into stored sessions, so its name and its serial form are a promise.
 */
record CurrentSecurityContext(String contextId) implements SecurityContext, Serializable {
    private <S extends Service> S service(Class<S> type) {
        return Applications.withId(contextId).get(type);
    }

    private Caller caller() {
        return service(Callers.class).current();
    }

    @Override
    public @Nullable Principal getCallerPrincipal() {
        return caller().principal();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The thread may be acting as another caller than that of its request.
    public <T extends Principal> Set<T> getPrincipalsByType(Class<T> type) {
        Principal principal = getCallerPrincipal();
        Login login = service(WebResourceAccess.class).login();
        Set<Principal> others = login != null && login.principal() == principal ? login.others() : Set.of();
        return Stream.concat(Stream.ofNullable(principal), others.stream())
                .filter(type::isInstance)
                .map(type::cast)
                .collect(toSet());
    }

    @Override
    public boolean isCallerInRole(String role) {
        return caller().isInRole(role);
    }

    @Override
    public Set<String> getAllDeclaredCallerRoles() {
        Caller caller = ServletCaller.withoutRoleLinks(caller());
        return Stream.concat(
                        service(Callers.class).declaredRoles().stream(),
                        service(WebResourceAccess.class).declaredRoles().stream())
                .filter(role -> !role.matches("\\*\\*?") && caller.isInRole(role))
                .collect(toSet());
    }

    @Override
    public boolean hasAccessToWebResource(String resource, String... methods) {
        Constraints constraints = service(WebResourceAccess.class).constraints();
        if (!resource.isEmpty() && !resource.startsWith("/") && !resource.startsWith("*.")) {
            throw new IllegalArgumentException(
                    Text.quoted(resource) + " is no path in the application. Begin it with a slash.");
        }
        String path = resource.isEmpty() ? "/" : resource;
        Caller caller = ServletCaller.withoutRoleLinks(caller());
        return (methods == null || methods.length == 0)
                ? constraints.allowAll(path, caller)
                : Arrays.stream(methods).anyMatch(method -> constraints.allow(path, method, caller));
    }

    @Override
    public AuthenticationStatus authenticate(
            HttpServletRequest request, HttpServletResponse response, AuthenticationParameters parameters) {
        if (!service(WebResourceAccess.class).hasMechanism()) {
            throw new IllegalStateException(
                    "The application has no authentication mechanism. Declare one, or use the server's own login through HttpServletRequest.");
        }
        return new SecurityContextImpl().authenticate(request, response, parameters);
    }
}
