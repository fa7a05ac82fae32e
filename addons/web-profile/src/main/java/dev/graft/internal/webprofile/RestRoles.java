package dev.graft.internal.webprofile;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.SecurityAnnotations;
import dev.graft.internal.web.access.LoginChallenge;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.AccessRule;
import dev.graft.spi.Caller;
import jakarta.enterprise.inject.spi.CDI;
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
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.glassfish.hk2.api.ProxyCtl;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the security annotations on resources. Jersey's own feature for that asks nobody to log in, and passes over
 * interfaces, locators and {@code @DenyAll} on a class.
 */
public final class RestRoles implements ContainerRequestFilter {
    private final Map<Target, AccessRule> rules = new ConcurrentHashMap<>();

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
            Class<?> modelled = method.getHandler().getHandlerClass();
            Object instance = instanceOf(
                    modelled, each.equals(matched.getMatchedResourceMethod()), matched.getMatchedResources());
            Class<?> type = instance != null
                    ? SecurityAnnotations.classBehind(instance)
                    : SecurityAnnotations.classBehind(modelled);
            AccessRule rule = rules.computeIfAbsent(new Target(type, method.getDefinitionMethod()), Target::rule);
            if (!rule.isOpen() && !rule.isClosed() && caller.getUserPrincipal() == null && asksToLogIn(request)) {
                return;
            }
            if (!rule.admits(role -> role.equals(Caller.AUTHENTICATED)
                    ? caller.getUserPrincipal() != null
                    : caller.isUserInRole(role))) {
                throw new ForbiddenException();
            }
        }
    }

    /**
     * Jersey's model has the class that was registered, but the object may be a proxy, or a bean of a subclass.
     * {@code instances} has the last one first, and Jersey does not say which had which locator.
     */
    private static @Nullable Object instanceOf(Class<?> modelled, boolean isLast, List<Object> instances) {
        List<Object> fitting = instances.stream().filter(modelled::isInstance).toList();
        if (fitting.isEmpty() || isLast) {
            return fitting.isEmpty() ? null : fitting.get(0);
        }
        return fitting.stream()
                .filter(each -> each.getClass() == modelled)
                .findFirst()
                .orElse(fitting.get(fitting.size() - 1));
    }

    private boolean asksToLogIn(ContainerRequestContext request) throws IOException {
        if (servletRequest == null
                || servletResponse == null
                || !LoginChallenge.send(servletRequest, unproxied(servletResponse))) {
            return false;
        }
        request.abortWith(Response.status(servletResponse.getStatus()).build());
        return true;
    }

    /** Jetty has to find its own response inside the one that it is given. */
    private static HttpServletResponse unproxied(HttpServletResponse injected) {
        return injected instanceof ProxyCtl proxy ? (HttpServletResponse) proxy.__make() : injected;
    }

    /** Jersey can make a new model of a sub-resource for each request. */
    private record Target(Class<?> type, Method definition) {
        AccessRule rule() {
            return Objects.requireNonNullElse(ResourceRules.of(type, definition, table()), AccessRule.OPEN);
        }

        private static @Nullable AccessTable table() {
            try {
                return BeanManagers.unwrap(CDI.current().getBeanManager())
                        .getServices()
                        .get(AccessTable.class);
            } catch (IllegalStateException graftHasNotStarted) {
                return null;
            }
        }
    }
}
