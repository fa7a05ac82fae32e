package dev.graft.internal.security.login;

import static java.util.Objects.requireNonNull;

import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.security.auth.message.MessageInfo;
import jakarta.security.auth.message.callback.CallerPrincipalCallback;
import jakarta.security.auth.message.callback.GroupPrincipalCallback;
import jakarta.security.auth.message.config.AuthConfigFactory;
import jakarta.security.auth.message.config.AuthConfigProvider;
import jakarta.security.auth.message.config.ClientAuthConfig;
import jakarta.security.auth.message.config.ServerAuthConfig;
import jakarta.security.auth.message.config.ServerAuthContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import javax.security.auth.Subject;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.UnsupportedCallbackException;
import org.glassfish.soteria.mechanisms.jaspic.Jaspic;
import org.jspecify.annotations.Nullable;

/** What a server's own Jakarta Authentication is given, as Tomcat's is. */
record ServerModule(Logins logins, String id, @Nullable CallbackHandler server)
        implements AuthConfigProvider, ServerAuthConfig, ServerAuthContext {
    private static final String LAYER = "HttpServlet";
    private static final String ATTEMPT = AuthenticationAttempt.class.getName();

    /** Returns what undoes it, or null if the server has nowhere to register it. */
    static @Nullable Runnable register(Logins logins, String id) {
        AuthConfigFactory factory = AuthConfigFactory.getFactory();
        if (factory == null) {
            return null;
        }
        String registration =
                factory.registerConfigProvider(new ServerModule(logins, id, null), LAYER, id, "graft-security");
        return () -> factory.removeRegistration(registration);
    }

    @Override
    public AuthStatus validateRequest(MessageInfo message, Subject client, @Nullable Subject service)
            throws AuthException {
        HttpServletRequest request = (HttpServletRequest) message.getRequestMessage();

        try {
            // Tomcat asks again for each async dispatch, and a credential may be good only once.
            Login before = Login.of(request);
            if (before != null && !Jaspic.isAuthenticationRequest(request)) {
                tellServer(before, message, client);
                return AuthStatus.SUCCESS;
            }
            Logins.Outcome outcome = logins.validate(
                    request, (HttpServletResponse) message.getResponseMessage(), Jaspic.isProtectedResource(message));
            message.getMap().put(ATTEMPT, outcome.attempt());
            message.setRequestMessage(outcome.attempt().getRequestMessage());
            message.setResponseMessage(outcome.attempt().getResponseMessage());
            if (outcome.login() != null) {
                tellServer(outcome.login(), message, client);
            }
            return outcome.status();
        } catch (IOException | UnsupportedCallbackException e) {
            throw (AuthException) new AuthException("The server does not take the login").initCause(e);
        }
    }

    private void tellServer(Login login, MessageInfo message, Subject client)
            throws IOException, UnsupportedCallbackException {
        message.getMap().put("jakarta.servlet.http.authType", login.authType());
        requireNonNull(server).handle(new Callback[] {
            new CallerPrincipalCallback(client, login.principal()),
            new GroupPrincipalCallback(client, login.groups().toArray(String[]::new))
        });
    }

    @Override
    public AuthStatus secureResponse(MessageInfo message, @Nullable Subject service) throws AuthException {
        return message.getMap().get(ATTEMPT) instanceof AuthenticationAttempt attempt
                ? attempt.secureResponse()
                : AuthStatus.SEND_SUCCESS;
    }

    @Override
    public void cleanSubject(MessageInfo message, Subject client) throws AuthException {
        logins.logOut(
                (HttpServletRequest) message.getRequestMessage(), (HttpServletResponse) message.getResponseMessage());
    }

    @Override
    public ServerAuthConfig getServerAuthConfig(String layer, String context, CallbackHandler handler) {
        return new ServerModule(logins, id, handler);
    }

    @Override
    public @Nullable ClientAuthConfig getClientAuthConfig(String layer, String context, CallbackHandler handler) {
        return null;
    }

    @Override
    public ServerAuthContext getAuthContext(
            String name, @Nullable Subject service, @Nullable Map<String, Object> properties) {
        return this;
    }

    @Override
    public String getMessageLayer() {
        return LAYER;
    }

    @Override
    public String getAppContext() {
        return id;
    }

    @Override
    public String getAuthContextID(MessageInfo message) {
        return id;
    }

    @Override
    public boolean isProtected() {
        return false;
    }

    @Override
    public void refresh() {}
}
