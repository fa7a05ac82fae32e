package dev.graft.internal.security.login;

import dev.graft.internal.caller.Caller;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.addon.WebSite;
import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.glassfish.soteria.mechanisms.jaspic.Jaspic;
import org.jspecify.annotations.Nullable;

/** Runs the application's mechanism, in the same way on every server. */
public final class Logins {
    private final ServerAccess server;
    private final boolean hasBasicMechanism;

    private Logins(ServerAccess server, boolean hasBasicMechanism) {
        this.server = server;
        this.hasBasicMechanism = hasBasicMechanism;
    }

    /** Has the server take every request to the mechanism. Returns what undoes that, or null if the server cannot. */
    public static @Nullable Runnable install(WebSite site, boolean hasBasicMechanism) {
        ServerAccess server = site.server();
        site.context().addListener(new SessionIds(site.requests()));
        Logins logins = new Logins(server, hasBasicMechanism);
        String id = server.authenticationId();
        if (id != null) {
            return ServerModule.register(logins, id);
        }
        return server.putInFront(new Gate(logins)) ? () -> {} : null;
    }

    /**
     * What a mechanism has made of a request.
     *
     * @param status whether the request goes on, or else has been answered
     * @param login its caller, if it goes on and has one
     * @param attempt the call of the mechanism
     */
    record Outcome(AuthStatus status, @Nullable Login login, Attempt attempt) {
        boolean goesOn() {
            return status == AuthStatus.SUCCESS;
        }
    }

    Outcome validate(HttpServletRequest request, HttpServletResponse response, boolean mandatory)
            throws AuthException, IOException {
        Attempt attempt = new Attempt(request, response, mandatory, hasBasicMechanism);
        AuthStatus status;
        try {
            status = attempt.validate();
        } catch (AuthException e) {
            // Tomcat would say so only in its debug log.
            Logger.getLogger("dev.graft").log(Level.WARNING, "The authentication mechanism has failed", e);
            throw e;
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

    /** After a form's login a GET turns into the request that was put off, and the server checks only the GET. */
    private boolean mayChangeMethod(HttpServletRequest request, String method, @Nullable Login login) {
        if (method.equals(request.getMethod())) {
            return true;
        }
        Constraints constraints = server.constraints();
        String path = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        return constraints != null && constraints.allow(path, method, login == null ? Caller.ANONYMOUS : login);
    }

    void logOut(HttpServletRequest request, HttpServletResponse response) throws AuthException {
        new Attempt(request, response, true, hasBasicMechanism).logOut();
    }
}
