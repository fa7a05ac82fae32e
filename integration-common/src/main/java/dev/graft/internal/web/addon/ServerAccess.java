package dev.graft.internal.web.addon;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.caller.RoleMapping;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What add-ons and the rules of access need of a server, and the Servlet API does not give. */
public interface ServerAccess {
    /** They are complete once the servlets are being initialized. Null if the server does not tell. */
    default @Nullable Constraints constraints() {
        return null;
    }

    /** The names of the filters whose URL patterns match a path. */
    default Set<String> filtersAt(String path, ServletContext context) {
        return context.getFilterRegistrations().values().stream()
                .filter(filter -> filter.getUrlPatternMappings().stream()
                        .anyMatch(pattern -> UrlPatterns.rank(pattern, path) > 0))
                .map(FilterRegistration::getName)
                .collect(toSet());
    }

    /** Gives a declared servlet an object in place of its class. Returns false if the server cannot. */
    default boolean replaceServlet(String name, Servlet servlet) {
        return false;
    }

    /**
     * For a server that calls a module of Jakarta Authentication: leaves sessions to that module, and returns the id
     * to register it under. Null on any other server.
     */
    default @Nullable String authenticationId() {
        return null;
    }

    /** For a server that does not: has every request pass a gate before any filter. Returns false if it cannot. */
    default boolean putInFront(LoginGate gate) {
        return false;
    }

    /** The names that any servlet's {@code <security-role-ref>} links to a role. */
    default Set<String> linkedRoleNames() {
        return Set.of();
    }

    /** Gives every servlet one more such link. */
    default void linkRole(String name, String role) {}

    /** Has the server's own login give its users the roles of their groups. Returns false if it cannot. */
    default boolean mapRoles(RoleMapping mapping) {
        return false;
    }

    /** Whether the adapter gets to wrap a servlet's instance, which its run-as role needs. */
    default boolean wrapsServlet(String name) {
        return false;
    }

    /** Whether the adapter has a WebSocket endpoint that is a session bean called as one, with the handshake's caller. */
    default boolean runsSessionBeansAsSockets() {
        return false;
    }

    /** Whether META-INF/context.xml is this server's own file, which its operator may have replaced on purpose. */
    default boolean ownsContextXml() {
        return false;
    }

    /** Changes those defaults of the server by which it lets other callers in, or keeps others out, than a full server. */
    default void guardAsFullServer() {}

    /** What to do if Jakarta Authentication is missing. */
    default String remedyForAuthentication() {
        return "Deploy it on Tomcat, or on Jetty with its jaspi module. Or remove the mechanism, and use the server's own login.";
    }
}
