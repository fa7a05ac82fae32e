package dev.graft.internal.jetty;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.MappedLoginService;
import dev.graft.internal.jetty.facade.SecurityTypes;
import dev.graft.internal.jetty.facade.SecurityTypes.ConstraintMapping;
import dev.graft.internal.jetty.facade.SecurityTypes.ConstraintSecurityHandler;
import dev.graft.internal.jetty.facade.SecurityTypes.SecurityHandler;
import dev.graft.internal.jetty.facade.ServletTypes.FilterMapping;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextHandler;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHolder;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.LoginGate;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.internal.xml.XmlSearch;
import dev.graft.spi.Caller;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jetty's constraints, servlets and security handler, for the add-ons. */
record JettyAccess(Jetty jetty, ServletContextHandler handler, Consumer<Runnable> onUninstall) implements ServerAccess {
    private @Nullable ConstraintSecurityHandler security() {
        return jetty.viewIf(ConstraintSecurityHandler.class, handler.getSecurityHandler());
    }

    @Override
    public @Nullable Constraints constraints() {
        ConstraintSecurityHandler security = security();
        if (security == null) {
            return handler.getSecurityHandler() == null ? Constraints.NONE : null;
        }
        return new Constraints(
                security.getConstraintMappings().stream()
                        .map(JettyAccess::constraintOf)
                        .toList(),
                Set.copyOf(security.getKnownRoles()),
                security.isDenyUncoveredHttpMethods());
    }

    private static Constraint constraintOf(ConstraintMapping mapping) {
        SecurityTypes.Constraint constraint = mapping.getConstraint();
        Set<String> roles =
                switch (String.valueOf(constraint.getAuthorization())) {
                    case "FORBIDDEN" -> Set.of();
                    case "ANY_USER" -> Set.of(Caller.AUTHENTICATED);
                    case "KNOWN_ROLE" -> Set.of("*");
                    case "SPECIFIC_ROLE" -> Set.copyOf(constraint.getRoles());
                    default -> null;
                };
        return new Constraint(
                mapping.getPathSpec(),
                Stream.ofNullable(mapping.getMethod()).collect(toSet()),
                Set.copyOf(mapping.getMethodOmissions()),
                roles,
                "SECURE".equals(constraint.getTransport()));
    }

    @Override
    public boolean replaceServlet(String name, Servlet servlet) {
        ServletHolder holder = handler.getServletHandler().getServlet(name);
        holder.setServlet(servlet);
        holder.setInitOrder(0);
        return true;
    }

    private List<ServletHolder> servlets() {
        return handler.getServletHandler().getServlets();
    }

    @Override
    public Set<String> linkedRoleNames() {
        return servlets().stream()
                .flatMap(holder -> holder.getRoleLinks().keySet().stream())
                .collect(toSet());
    }

    @Override
    public void linkRole(String name, String role) {
        servlets().forEach(holder -> holder.setUserRoleLink(name, role));
    }

    @Override
    public boolean mapRoles(RoleMapping mapping) {
        SecurityHandler security = handler.getSecurityHandler();
        return security == null || MappedLoginService.install(jetty, security, mapping);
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
        ConstraintSecurityHandler security = security();
        if (security != null) {
            new JettyConstraints(jetty, security).restate();
        }
        ServletContext context = handler.getServletContext();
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
        ConstraintSecurityHandler security = security();
        // A handler between the two would be reached without a login.
        if (security == null
                || security.getHandler() != handler.getServletHandler().target()) {
            return false;
        }
        onUninstall.accept(new JettyLogins(jetty, handler, security, gate).install());
        return true;
    }

    /** Jetty's registrations know their mappings only once the filters have started. */
    @Override
    public Set<String> filtersAt(String path, ServletContext context) {
        return handler.getServletHandler().getFilterMappings().stream()
                .filter(each -> each.getPathSpecs().stream().anyMatch(pattern -> UrlPatterns.rank(pattern, path) > 0))
                .map(FilterMapping::getFilterName)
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

        return ("Run java -jar start.jar --add-modules=EE-jaspi,EE-jaspi-default-auth-config-factory. If Jetty is embedded, add"
                        + " org.eclipse.jetty.EE:jetty-EE-jaspi, and give the context a ConstraintSecurityHandler right before its ServletHandler.")
                .replace("EE", jetty.environment());
    }
}
