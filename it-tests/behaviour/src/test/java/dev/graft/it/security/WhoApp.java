package dev.graft.it.security;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Scoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.SecurityContext;
import jakarta.security.enterprise.authentication.mechanism.http.AuthenticationParameters;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Says who the caller is, by each way of asking. */
@WebServlet(
        value = {"/basic/*", "/form/*", "/custom/*", "/token/*", "/public/*"},
        asyncSupported = true)
public class WhoApp extends Actions {
    @Inject
    SecurityContext security;

    @Inject
    Principal principal;

    @Inject
    Scoped.PerSession session;

    public String who(HttpServletRequest request) {
        Principal caller = security.getCallerPrincipal();
        Set<String> names = new HashSet<>(
                Arrays.asList(caller == null ? null : caller.getName(), principal.getName(), request.getRemoteUser()));
        List<String> roles = Stream.of("admin", "member", "undeclared")
                .filter(security::isCallerInRole)
                .toList();
        List<String> ofRequest = Stream.of("admin", "member", "undeclared")
                .filter(request::isUserInRole)
                .toList();
        return names + " " + roles + (roles.equals(ofRequest) ? "" : " but the request has " + ofRequest);
    }

    public String admin(HttpServletRequest request) {
        return who(request);
    }

    public String write(HttpServletRequest request) {
        return request.getMethod() + " " + request.getParameter("text") + " " + who(request);
    }

    public String declared() {
        return new TreeSet<>(security.getAllDeclaredCallerRoles()).toString();
    }

    public String types() {
        return security.getPrincipalsByType(Principal.class).stream()
                .map(each -> each.getClass().getSimpleName())
                .sorted()
                .toList()
                .toString();
    }

    public boolean may(HttpServletRequest request) {
        String[] methods = request.getParameterValues("method");
        return security.hasAccessToWebResource(request.getParameter("path"), methods == null ? new String[0] : methods);
    }

    public String cart() {
        return session.id();
    }

    public String login(HttpServletRequest request, HttpServletResponse response) {
        AuthenticationStatus status = security.authenticate(
                request,
                response,
                AuthenticationParameters.withParams()
                        .newAuthentication(request.getParameter("new") != null)
                        .credential(new UsernamePasswordCredential(
                                request.getParameter("name"), request.getParameter("password"))));
        return status == AuthenticationStatus.SEND_CONTINUE ? null : status + " " + who(request);
    }

    public void later(HttpServletRequest request) {
        request.startAsync().dispatch(request.getServletPath() + "/" + request.getParameter("to"));
    }

    public String realm(HttpServletRequest request) {
        return attempt(() -> {
            request.login("ada", "ada");
            return who(request);
        });
    }

    public String enter(HttpServletRequest request) {
        return attempt(() -> {
            request.login(request.getParameter("name"), request.getParameter("password"));
            return who(request);
        });
    }

    public String logout(HttpServletRequest request) throws ServletException {
        request.logout();
        return who(request);
    }
}
