package dev.graft.internal.tomcat;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.web.access.RunAsServlets;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.spi.Caller;
import jakarta.servlet.Servlet;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.catalina.Wrapper;
import org.apache.catalina.authenticator.AuthenticatorBase;
import org.apache.catalina.core.StandardContext;
import org.apache.tomcat.util.descriptor.web.SecurityCollection;
import org.apache.tomcat.util.descriptor.web.SecurityConstraint;
import org.jspecify.annotations.Nullable;

/** Tomcat's constraints, servlets and authenticator, for the add-ons. */
record TomcatAccess(StandardContext context, Consumer<Runnable> onUninstall) implements ServerAccess {
    /** Tomcat turns {@code <deny-uncovered-http-methods>} into constraints by itself. */
    @Override
    public Constraints constraints() {
        List<Constraint> all = new ArrayList<>();
        for (SecurityConstraint constraint : context.findConstraints()) {
            boolean confidential = constraint.getUserConstraint() != null
                    && !constraint.getUserConstraint().equals("NONE");
            for (SecurityCollection resources : constraint.findCollections()) {
                for (String pattern : resources.findPatterns()) {
                    all.add(new Constraint(
                            pattern,
                            setOf(resources.findMethods()),
                            setOf(resources.findOmittedMethods()),
                            rolesOf(constraint),
                            confidential));
                }
            }
        }
        return new Constraints(all, setOf(context.findSecurityRoles()), context.getDenyUncoveredHttpMethods());
    }

    private static @Nullable Set<String> rolesOf(SecurityConstraint constraint) {
        Set<String> roles = new HashSet<>(Arrays.asList(constraint.findAuthRoles()));
        if (constraint.getAllRoles()) {
            roles.add("*");
        }
        if (constraint.getAuthenticatedUsers()) {
            roles.add(Caller.AUTHENTICATED);
        }
        return roles.isEmpty() && !constraint.getAuthConstraint() ? null : roles;
    }

    private static Set<String> setOf(String[] items) {
        return Set.copyOf(Arrays.asList(items));
    }

    @Override
    public boolean replaceServlet(String name, Servlet servlet) {
        Wrapper declared = (Wrapper) context.findChild(name);
        declared.setServletClass(servlet.getClass().getName());
        declared.setServlet(servlet);
        declared.setLoadOnStartup(Math.max(declared.getLoadOnStartup(), 0));
        return true;
    }

    private Stream<Wrapper> servlets() {
        return Arrays.stream(context.findChildren())
                .filter(Wrapper.class::isInstance)
                .map(Wrapper.class::cast);
    }

    @Override
    public Set<String> linkedRoleNames() {
        return servlets()
                .flatMap(servlet -> Arrays.stream(servlet.findSecurityReferences()))
                .collect(toSet());
    }

    @Override
    public void linkRole(String name, String role) {
        servlets().forEach(servlet -> servlet.addSecurityReference(name, role));
    }

    @Override
    public boolean mapRoles(RoleMapping mapping) {
        onUninstall.accept(RealmView.mapRoles(context, mapping));
        return true;
    }

    /** A servlet that was given as an object has been wrapped by now, unless its wrapper insists on that object. */
    @Override
    public boolean wrapsServlet(String name) {
        Servlet given = ((Wrapper) context.findChild(name)).getServlet();
        return given == null || RunAsServlets.unwrap(given) != given;
    }

    @Override
    public boolean runsSessionBeansAsSockets() {
        return true;
    }

    @Override
    public boolean ownsContextXml() {
        return true;
    }

    @Override
    public void guardAsFullServer() {
        onUninstall.accept(CredentialsValve.install(context));
        if (!linkedRoleNames().isEmpty()) {
            onUninstall.accept(RealmView.keepLinksFromConstraints(context));
        }
    }

    @Override
    public @Nullable String authenticationId() {
        if (!(context.getAuthenticator() instanceof AuthenticatorBase authenticator)) {
            return null;
        }
        // The authenticator outlasts a reload, after which the application may have no module.
        boolean caches = authenticator.getCache();
        boolean changesIds = authenticator.getChangeSessionIdOnAuthentication();
        onUninstall.accept(() -> {
            authenticator.setCache(caches);
            authenticator.setChangeSessionIdOnAuthentication(changesIds);
            forgetProvider(authenticator);
        });
        // Tomcat takes each answer of a module for a new login, and would change the session's id at every request.
        authenticator.setCache(false);
        authenticator.setChangeSessionIdOnAuthentication(false);
        // Other applications must not trust a caller from this one's identity stores.
        set(authenticator, "sso", null);
        // Its own id is the path, which the versions of an application share while they run side by side.
        String id =
                context.getServletContext().getVirtualServerName() + " " + context.getName() + " " + UUID.randomUUID();
        set(authenticator, "jaspicAppContextID", id);
        forgetProvider(authenticator);
        return id;
    }

    /** Newer releases, such as 11.0.29, keep the provider together with its configuration. */
    private void forgetProvider(AuthenticatorBase authenticator) {
        boolean older = Arrays.stream(AuthenticatorBase.class.getDeclaredFields())
                .anyMatch(field -> field.getName().equals("jaspicProvider"));
        set(authenticator, older ? "jaspicProvider" : "jaspicContextState", null);
    }

    private void set(AuthenticatorBase authenticator, String name, @Nullable Object value) {
        try {
            Field field = AuthenticatorBase.class.getDeclaredField(name);
            field.setAccessible(true);
            field.set(authenticator, value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    context.getServletContext().getServerInfo() + " has no AuthenticatorBase." + name + ".", e);
        }
    }

    @Override
    public String remedyForAuthentication() {
        return "Give the context one of Tomcat's own authenticators, such as NonLoginAuthenticator. If Tomcat is embedded, take jakarta.authentication-api off the class path, since Tomcat has its own.";
    }
}
