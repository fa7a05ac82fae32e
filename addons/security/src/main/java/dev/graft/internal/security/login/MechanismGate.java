package dev.graft.internal.security.login;

import dev.graft.internal.web.addon.LoginGate;
import dev.graft.spi.Caller;
import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.glassfish.soteria.mechanisms.jaspic.Jaspic;
import org.jspecify.annotations.Nullable;

/** What a server is given whose own Jakarta Authentication cannot run Soteria, as Jetty's cannot. */
record MechanismGate(Logins logins) implements LoginGate {
    @Override
    public void pass(HttpServletRequest given, HttpServletResponse response, Entrance entrance, FilterChain rest)
            throws IOException, ServletException {
        GatedRequest request = new GatedRequest(given, response, entrance, logins);
        request.tellServer(null);
        Logins.Outcome outcome = request.validate(response, entrance.isProtected());
        if (!outcome.goesOn()) {
            return;
        }
        if (!entrance.admits()) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
            return;
        }
        rest.doFilter(outcome.attempt().getRequestMessage(), outcome.attempt().getResponseMessage());
        secure(outcome);
    }

    @Override
    public HttpServletRequest resume(HttpServletRequest request, HttpServletResponse response, Entrance entrance) {
        return new ServletRequestWrapper(request).isWrapperFor(GatedRequest.class)
                ? request
                : new GatedRequest(request, response, entrance, logins);
    }

    private static void secure(Logins.Outcome outcome) throws ServletException {
        try {
            AuthStatus unused = outcome.attempt().secureResponse();
        } catch (AuthException e) {
            throw new ServletException("The authentication mechanism has failed", e);
        }
    }

    private static final class GatedRequest extends HttpServletRequestWrapper {
        private final HttpServletResponse response;
        private final Entrance entrance;
        private final Logins logins;

        GatedRequest(HttpServletRequest request, HttpServletResponse response, Entrance entrance, Logins logins) {
            super(request);
            this.response = response;
            this.entrance = entrance;
            this.logins = logins;
        }

        private void tellServer(@Nullable Login login) {
            entrance.setUser(
                    login == null ? Caller.ANONYMOUS : logins.setup().roles().applyTo(login),
                    login == null ? AuthenticationAttempt.DEFAULT_AUTH_TYPE : login.authType(),
                    this::logOut);
        }

        Logins.Outcome validate(HttpServletResponse to, boolean mandatory) throws IOException, ServletException {
            try {
                Logins.Outcome outcome = logins.validate(this, to, mandatory);
                if (outcome.goesOn()) {
                    tellServer(outcome.login());
                }
                return outcome;
            } catch (AuthException e) {
                throw new ServletException("The authentication mechanism has failed", e);
            }
        }

        @Override
        public boolean authenticate(HttpServletResponse to) throws IOException, ServletException {
            if (to.isCommitted()) {
                throw new IllegalStateException("The response has been sent, so it is too late for a login.");
            }
            Login known = Login.of(this);
            if (known != null && !Jaspic.isAuthenticationRequest(this)) {
                tellServer(known);
                return true;
            }
            return validate(to, true).login() != null;
        }

        @Override
        public void login(String name, String password) throws ServletException {
            logins.logIn(this, response, name, password);
        }

        private void logOut() {
            try {
                logins.logOut(this, response);
            } catch (AuthException e) {
                throw new IllegalStateException("The authentication mechanism has failed", e);
            } finally {
                tellServer(null);
            }
        }
    }
}
