package dev.graft.internal.security.login;

import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.spi.Caller;
import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.IdentityStoreHandler;
import jakarta.security.enterprise.identitystore.openid.OpenIdContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.glassfish.soteria.mechanisms.jaspic.Jaspic;
import org.jspecify.annotations.Nullable;

/** Runs the application's mechanism, in the same way on every server. */
public final class Logins {
    private final ServerAccess server;
    private final LoginSetup setup;

    private Logins(ServerAccess server, LoginSetup setup) {
        this.server = server;
        this.setup = setup;
    }

    LoginSetup setup() {
        return setup;
    }

    /** Has the server take every request to the mechanism. Returns what undoes that, or null if the server cannot. */
    public static @Nullable Runnable install(WebSite site, LoginSetup setup) {
        ServerAccess server = site.server();
        site.context().addListener(new SessionIds(site.requests()));
        Logins logins = new Logins(server, setup);
        String id = server.authenticationId();
        if (id != null) {
            return ServerModule.register(logins, id);
        }
        return server.putInFront(new MechanismGate(logins)) ? () -> {} : null;
    }

    /**
     * What a mechanism has made of a request.
     *
     * @param status whether the request goes on, or else has been answered
     * @param login its caller, if it goes on and has one
     * @param attempt the call of the mechanism
     */
    record Outcome(AuthStatus status, @Nullable Login login, AuthenticationAttempt attempt) {
        boolean goesOn() {
            return status == AuthStatus.SUCCESS;
        }
    }

    Outcome validate(HttpServletRequest request, HttpServletResponse response, boolean mandatory)
            throws AuthException, IOException {
        AuthenticationAttempt attempt = new AuthenticationAttempt(request, response, mandatory, this);
        AuthStatus status;
        try {
            status = attempt.validate();
        } catch (AuthException e) {
            // Tomcat would say so only in its debug log.
            Logger.getLogger("dev.graft").log(Level.WARNING, "The authentication mechanism has failed", e);
            throw e;
        } catch (NullPointerException e) {
            if (!hasLostItsTokens(attempt)) {
                throw e;
            }
            attempt.forgetLogin();
            return validate(request, response, mandatory);
        }
        if (status != AuthStatus.SUCCESS) {
            if (status == AuthStatus.SEND_FAILURE
                    && !Jaspic.isAuthenticationRequest(request)
                    && !response.isCommitted()
                    && response.getStatus() == HttpServletResponse.SC_OK) {
                response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
            }
            return new Outcome(status, null, attempt);
        }
        Login login = attempt.conclude();
        if (!mayChangeMethod(request, attempt.getRequestMessage().getMethod(), login)) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
            return new Outcome(AuthStatus.SEND_FAILURE, null, attempt);
        }
        return new Outcome(status, login, attempt);
    }

    /**
     * Soteria's mechanism for OpenID Connect takes it for granted that a caller has tokens. A stored session may have kept
     * the login without them. With several mechanisms, only its failure shows that this one was in charge.
     */
    private boolean hasLostItsTokens(AuthenticationAttempt attempt) {
        return setup.hasOpenId()
                && attempt.earlier().principal() != null
                && setup.bean(OpenIdContext.class).getAccessToken() == null;
    }

    /** Does {@code HttpServletRequest.login} with the identity stores, where the server would ask its own realm. */
    void logIn(
            HttpServletRequest request, HttpServletResponse response, @Nullable String name, @Nullable String password)
            throws ServletException {
        if (request.getUserPrincipal() != null) {
            throw new ServletException("Someone has already logged in. Call logout() first.");
        }
        CredentialValidationResult result = name == null || password == null || password.isEmpty()
                ? CredentialValidationResult.INVALID_RESULT
                : setup.bean(IdentityStoreHandler.class).validate(new UsernamePasswordCredential(name, password));
        if (result.getStatus() != CredentialValidationResult.Status.VALID) {
            throw new ServletException("No identity store takes this name and password.");
        }
        if (response.isCommitted()) {
            throw new ServletException("The response has been sent, so it is too late for a login.");
        }
        Login login = new Login(
                result.getCallerPrincipal(),
                Set.copyOf(result.getCallerGroups()),
                Set.of(),
                AuthenticationAttempt.DEFAULT_AUTH_TYPE);
        SessionIds.renewFor(String.valueOf(login.principal().getName()), request);
        Login.set(request, login);
        login.keepIn(request.getSession());
        try {
            // With a login in the request, this only tells the server of it.
            boolean unused = request.authenticate(response);
        } catch (IOException e) {
            throw new ServletException("The server does not take the login.", e);
        }
    }

    /** After a form's login a GET turns into the request that was put off, and the server checks only the GET. */
    private boolean mayChangeMethod(HttpServletRequest request, String method, @Nullable Login login) {
        if (method.equals(request.getMethod())) {
            return true;
        }
        Constraints constraints = server.constraints();
        String path = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        return constraints != null
                && constraints.allow(
                        path,
                        method,
                        login == null ? Caller.ANONYMOUS : setup.roles().applyTo(login));
    }

    void logOut(HttpServletRequest request, HttpServletResponse response) throws AuthException {
        new AuthenticationAttempt(request, response, true, this).logOut();
    }
}
