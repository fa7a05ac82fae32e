package dev.graft.internal.jetty;

import dev.graft.internal.access.AccessRule;
import dev.graft.internal.caller.Caller;
import dev.graft.internal.web.access.Guards;
import dev.graft.internal.web.access.LoginChallenge;
import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a welcome file the guards of its own path. Jetty gets to it by a forward from the folder, past the constraints and
 * the filters that other servers apply.
 */
record WelcomeFileFilter(Supplier<List<String>> welcomeFiles, ServerAccess server) implements Filter {
    @Override
    public void doFilter(ServletRequest given, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) given;
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            String welcome = welcomeFileForOtherMethod(request);
            if (welcome == null) {
                chain.doFilter(request, response);
            } else {
                request.getRequestDispatcher(welcome).forward(request, response);
            }
            return;
        }
        String folder = request.getAttribute(RequestDispatcher.FORWARD_SERVLET_PATH)
                + Objects.toString(request.getAttribute(RequestDispatcher.FORWARD_PATH_INFO), "");
        String file = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        boolean isWelcome = folder.endsWith("/")
                && file.startsWith(folder)
                && welcomeFiles.get().stream().anyMatch(name -> file.equals(folder + name));
        if (!isWelcome || admits(request, (HttpServletResponse) response, folder, file)) {
            chain.doFilter(request, response);
        }
    }

    /** Jetty looks for a welcome file only for a GET, and answers a POST with 405. It is relative to the folder, or null. */
    private @Nullable String welcomeFileForOtherMethod(HttpServletRequest request) throws IOException {
        String folder = request.getServletPath();
        if (folder.endsWith("/") && !request.getMethod().matches("GET|HEAD|OPTIONS|TRACE")) {
            for (String name : welcomeFiles.get()) {
                if (request.getServletContext().getResource(folder + name) != null) {
                    return name;
                }
            }
        }
        return null;
    }

    /** If not, it has answered. */
    private boolean admits(HttpServletRequest request, HttpServletResponse response, String folder, String file)
            throws IOException {
        Constraints constraints = Objects.requireNonNullElse(server.constraints(), Constraints.NONE);
        // Only a request of its own takes a caller through a filter, or to TLS.
        if (hasOwnFilters(request, folder, file)
                || (!request.isSecure() && constraints.at(file).stream().anyMatch(Constraint::confidential))) {
            response.sendRedirect(
                    request.getRequestURI() + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
            return false;
        }
        AccessRule rule = constraints.ruleAt(file, request.getMethod());
        if (!rule.isOpen()
                && !rule.isClosed()
                && request.getUserPrincipal() == null
                && LoginChallenge.send(request, response)) {
            return false;
        }
        if (!rule.admits(role ->
                role.equals(Caller.AUTHENTICATED) ? request.getUserPrincipal() != null : request.isUserInRole(role))) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
            return false;
        }
        return true;
    }

    private static boolean hasOwnFilters(HttpServletRequest request, String folder, String file) {
        ServletContext context = request.getServletContext();
        String servlet = request.getHttpServletMapping().getServletName();
        return !Guards.of(file, folder, Constraints.NONE, context).filters().isEmpty()
                || (request.getHttpServletMapping().getMappingMatch() != jakarta.servlet.http.MappingMatch.DEFAULT
                        && context.getFilterRegistrations().values().stream()
                                .anyMatch(filter ->
                                        filter.getServletNameMappings().contains(servlet)));
    }
}
