package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.Caller;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.LoginGate;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.internal.xml.XmlSearch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Jetty's constraints, servlets and security handler, for the add-ons. */
record JettyAccess(Jetty handler, Consumer<Runnable> onUninstall) implements ServerAccess {
    private @Nullable Jetty security() {
        Object security = handler.call("getSecurityHandler");
        return Jetty.is(security, "ConstraintSecurityHandler") ? new Jetty(requireNonNull(security)) : null;
    }

    @Override
    public @Nullable Constraints constraints() {
        Jetty security = security();
        if (security == null) {
            return handler.call("getSecurityHandler") == null ? Constraints.NONE : null;
        }
        return new Constraints(
                security.list("getConstraintMappings").stream()
                        .map(JettyAccess::constraintOf)
                        .toList(),
                texts(security, "getKnownRoles"),
                Boolean.TRUE.equals(security.call("isDenyUncoveredHttpMethods")));
    }

    private static Constraint constraintOf(Jetty mapping) {
        Jetty constraint = mapping.get("getConstraint");
        Set<String> roles =
                switch (String.valueOf(constraint.call("getAuthorization"))) {
                    case "FORBIDDEN" -> Set.of();
                    case "ANY_USER" -> Set.of(Caller.AUTHENTICATED);
                    case "KNOWN_ROLE" -> Set.of("*");
                    case "SPECIFIC_ROLE" -> texts(constraint, "getRoles");
                    default -> null;
                };
        return new Constraint(
                String.valueOf(mapping.call("getPathSpec")),
                mapping.call("getMethod") instanceof String method ? Set.of(method) : Set.of(),
                texts(mapping, "getMethodOmissions"),
                roles,
                String.valueOf(constraint.call("getTransport")).equals("SECURE"));
    }

    static Set<String> texts(Jetty owner, String method) {
        return owner.list(method).stream().map(each -> each.target().toString()).collect(toSet());
    }

    @Override
    public boolean replaceServlet(String name, Servlet servlet) {
        Jetty holder = handler.get("getServletHandler").get("getServlet", name);
        holder.call("setServlet", servlet);
        holder.call("setInitOrder", 0);
        return true;
    }

    private List<Jetty> servlets() {
        return handler.get("getServletHandler").list("getServlets");
    }

    @Override
    public Set<String> linkedRoleNames() {
        return servlets().stream()
                .flatMap(holder -> ((Map<?, ?>) holder.get("getRoleLinks").target()).keySet().stream())
                .map(String::valueOf)
                .collect(toSet());
    }

    @Override
    public void linkRole(String name, String role) {
        servlets().forEach(holder -> holder.call("setUserRoleLink", name, role));
    }

    @Override
    public boolean mapRoles(RoleMapping mapping) {
        Object security = handler.call("getSecurityHandler");
        return security == null || MappedLoginService.install(handler, new Jetty(security), mapping);
    }

    @Override
    public boolean wrapsServlet(String name) {
        return true;
    }

    @Override
    public boolean runsSessionBeansAsSockets() {
        return true;
    }

    @Override
    public void guardAsFullServer() {
        Jetty security = security();
        if (security != null) {
            new JettyConstraints(security).restate();
        }
        ServletContext context =
                (ServletContext) handler.get("getServletContext").target();
        // Jetty's webdefault.xml switches listings on, and a parameter of the context outweighs that of the servlet.
        if (!declaresListings(context)) {
            context.setInitParameter("org.eclipse.jetty.servlet.Default.dirAllowed", "false");
        }
        FilterRegistration.Dynamic filter =
                context.addFilter("Graft welcome files", new WelcomeFileFilter(handler, this));
        if (filter != null) {
            filter.setAsyncSupported(true);
            filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.FORWARD), false, "/*");
            filter.addMappingForServletNames(EnumSet.of(DispatcherType.REQUEST), true, "default");
        }
    }

    @Override
    public boolean putInFront(LoginGate gate) {
        Jetty security = security();
        // A handler between the two would be reached without a login.
        if (security == null || security.call("getHandler") != handler.call("getServletHandler")) {
            return false;
        }
        onUninstall.accept(new JettyLogins(handler, security, gate).install());
        return true;
    }

    /** Jetty's registrations know their mappings only once the filters have started. */
    @Override
    public Set<String> filtersAt(String path, ServletContext context) {
        return handler.get("getServletHandler").list("getFilterMappings").stream()
                .filter(each ->
                        texts(each, "getPathSpecs").stream().anyMatch(pattern -> UrlPatterns.rank(pattern, path) > 0))
                .map(each -> String.valueOf(each.call("getFilterName")))
                .collect(toSet());
    }

    private static boolean declaresListings(ServletContext context) {
        try {
            return XmlSearch.textOf(context.getResourceAsStream("/WEB-INF/web.xml"))
                    .contains("dirAllowed");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String remedyForAuthentication() {
        String environment = handler.type(".servlet.Source").getName().replaceFirst(".*\\.(ee[0-9]+)\\..*", "$1");
        return ("Run java -jar start.jar --add-modules=EE-jaspi,EE-jaspi-default-auth-config-factory. If Jetty is embedded, add"
                        + " org.eclipse.jetty.EE:jetty-EE-jaspi, and give the context a ConstraintSecurityHandler right before its ServletHandler.")
                .replace("EE", environment);
    }
}
