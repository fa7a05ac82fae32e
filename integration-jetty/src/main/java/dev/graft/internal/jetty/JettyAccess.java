package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.Caller;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.LoginGate;
import dev.graft.internal.web.addon.ServerAccess;
import jakarta.servlet.Servlet;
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

    private static Set<String> texts(Jetty owner, String method) {
        return owner.list(method).stream().map(each -> each.target().toString()).collect(toSet());
    }

    @Override
    public boolean replaceServlet(String name, Servlet servlet) {
        Jetty holder = handler.get("getServletHandler").get("getServlet", name);
        holder.call("setServlet", servlet);
        holder.call("setInitOrder", 0);
        return true;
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

    @Override
    public String remedyForAuthentication() {
        String environment = handler.type(".servlet.Source").getName().replaceFirst(".*\\.(ee[0-9]+)\\..*", "$1");
        return ("Run java -jar start.jar --add-modules=EE-jaspi,EE-jaspi-default-auth-config-factory. If Jetty is embedded, add"
                        + " org.eclipse.jetty.EE:jetty-EE-jaspi, and give the context a ConstraintSecurityHandler right before its ServletHandler.")
                .replace("EE", environment);
    }
}
