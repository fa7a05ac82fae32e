package dev.graft.internal.webprofile;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the security annotations on resources. Jersey's own feature for that asks nobody to log in, and passes over
 * interfaces, locators and {@code @DenyAll} on a class.
 */
public final class RestRoles implements ContainerRequestFilter {
    private final Map<Target, RoleRule> rules = new ConcurrentHashMap<>();

    @Context
    @Nullable
    HttpServletRequest servletRequest;

    @Context
    @Nullable
    HttpServletResponse servletResponse;

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
        ExtendedUriInfo matched = (ExtendedUriInfo) request.getUriInfo();
        List<ResourceMethod> methods = new ArrayList<>(matched.getMatchedResourceLocators());
        if (matched.getMatchedResourceMethod() != null) {
            methods.add(matched.getMatchedResourceMethod());
        }
        SecurityContext caller = request.getSecurityContext();
        for (ResourceMethod each : methods) {
            Invocable method = each.getInvocable();
            RoleRule rule = rules.computeIfAbsent(
                    new Target(method.getHandler().getHandlerClass(), method.getHandlingMethod()),
                    key -> RoleRule.of(method));
            if (!rule.roles().isEmpty() && caller.getUserPrincipal() == null && asksToLogIn(request)) {
                return;
            }
            if (!rule.admits(caller::isUserInRole)) {
                throw new ForbiddenException();
            }
        }
    }

    /** A server looks at credentials only where a constraint demands it, or when it is told to. */
    private boolean asksToLogIn(ContainerRequestContext request) throws IOException {
        try {
            if (servletRequest == null || servletResponse == null || servletRequest.authenticate(servletResponse)) {
                return false;
            }
            request.abortWith(Response.status(servletResponse.getStatus()).build());
            return true;
        } catch (ServletException noWayToLogIn) {
            return false;
        }
    }

    /** Jersey can make a new model of a sub-resource for each request. */
    private record Target(Class<?> type, Method method) {}
}
