package dev.graft.internal.security.login;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.security.auth.message.AuthException;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A request as a mechanism sees it: with the login of its session, and with none that the server has from elsewhere, such as
 * its single sign-on. Afterwards the application sees the server's answers.
 */
final class MechanismsRequest extends HttpServletRequestWrapper {
    private final HttpServletResponse response;
    private final Logins logins;
    private volatile @Nullable AuthenticationAttempt deciding;

    MechanismsRequest(
            HttpServletRequest request, HttpServletResponse response, AuthenticationAttempt deciding, Logins logins) {
        super(request);
        this.deciding = deciding;
        this.response = response;
        this.logins = logins;
    }

    void showAsItIs() {
        deciding = null;
    }

    @Override
    public @Nullable Principal getUserPrincipal() {
        AuthenticationAttempt attempt = deciding;
        return attempt != null ? attempt.earlier().principal() : super.getUserPrincipal();
    }

    @Override
    public @Nullable String getRemoteUser() {
        Principal user = getUserPrincipal();
        return user == null ? null : user.getName();
    }

    @Override
    public boolean isUserInRole(String role) {
        AuthenticationAttempt attempt = deciding;
        return attempt != null
                ? logins.setup().roles().applyTo(attempt.earlier()).isInRole(role)
                : super.isUserInRole(role);
    }

    /** Tomcat would ask its own realm. */
    @Override
    public void login(String name, String password) throws ServletException {
        if (deciding != null) {
            throw new ServletException("A mechanism cannot call login(). Have it ask the IdentityStoreHandler.");
        }
        logins.logIn(this, response, name, password);
    }

    /** A login page is there to be shown, and a server answers a POST to a file or a PUT to a JSP with 405. */
    @Override
    public @Nullable RequestDispatcher getRequestDispatcher(String path) {
        RequestDispatcher target = super.getRequestDispatcher(path);
        AuthenticationAttempt attempt = deciding;
        return target != null
                        && attempt != null
                        && attempt.needsLogin()
                        && !getMethod().matches("GET|HEAD")
                ? new AsGet(target)
                : target;
    }

    private record AsGet(RequestDispatcher target) implements RequestDispatcher {
        @Override
        public void forward(ServletRequest request, ServletResponse response) throws ServletException, IOException {
            target.forward(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public String getMethod() {
                            return "GET";
                        }
                    },
                    response);
        }

        @Override
        public void include(ServletRequest request, ServletResponse response) throws ServletException, IOException {
            target.include(request, response);
        }
    }

    /** While a mechanism is deciding, Tomcat would not tell it. */
    @Override
    public void logout() throws ServletException {
        AuthenticationAttempt attempt = deciding;
        if (attempt == null) {
            super.logout();
            return;
        }
        try {
            attempt.logOut();
        } catch (AuthException e) {
            throw new ServletException("The authentication mechanism has failed", e);
        }
    }

    @Override
    public @Nullable String getHeader(String name) {
        String value = super.getHeader(name);
        return logins.setup().hasBasicMechanism()
                        && deciding != null
                        && name.equalsIgnoreCase("Authorization")
                        && value != null
                        && isFaultyBasic(value)
                ? null
                : value;
    }

    /** Soteria's basic mechanism throws for a header without a password, and cuts a password off at a colon. */
    static boolean isFaultyBasic(String header) {
        try {
            return header.startsWith("Basic ")
                    && !new String(Base64.getDecoder().decode(header.substring(6)), ISO_8859_1).matches("[^:]*:[^:]+");
        } catch (IllegalArgumentException noBase64) {
            return true;
        }
    }
}
