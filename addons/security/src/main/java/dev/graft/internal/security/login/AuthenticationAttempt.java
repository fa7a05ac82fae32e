package dev.graft.internal.security.login;

import dev.graft.spi.Caller;
import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.security.auth.message.MessageInfo;
import jakarta.security.auth.message.callback.CallerPrincipalCallback;
import jakarta.security.auth.message.callback.GroupPrincipalCallback;
import jakarta.security.auth.message.module.ServerAuthModule;
import jakarta.security.enterprise.CallerPrincipal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.security.auth.Subject;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.UnsupportedCallbackException;
import org.glassfish.soteria.mechanisms.jaspic.HttpBridgeServerAuthModule;
import org.glassfish.soteria.mechanisms.jaspic.Jaspic;
import org.jspecify.annotations.Nullable;

/** One call of the mechanism. It hears whom that names, and shares nothing with any other request. */
final class AuthenticationAttempt implements MessageInfo, CallbackHandler {
    private static final String AUTH_TYPE = "jakarta.servlet.http.authType";
    static final String DEFAULT_AUTH_TYPE = "JASPIC";

    private final HttpServletRequest request;
    private final MechanismsRequest shown;
    private final boolean mandatory;

    private final Map<String, Object> map = new HashMap<>();
    private final Subject subject = new Subject();
    private final Set<String> groups = new HashSet<>();
    private HttpServletRequest passedOn;
    private HttpServletResponse response;
    private @Nullable Principal principal;
    private @Nullable Login earlier;
    private boolean loggingOut;

    AuthenticationAttempt(HttpServletRequest request, HttpServletResponse response, boolean mandatory, Logins logins) {
        Login ofRequest = Login.of(request);
        this.earlier = ofRequest != null ? ofRequest : Login.of(request.getSession(false));
        this.request = request;
        this.shown = new MechanismsRequest(request, response, this, logins);
        this.mandatory = mandatory;
        this.passedOn = shown;
        this.response = response;
        map.put("jakarta.security.auth.message.MessagePolicy.isMandatory", String.valueOf(mandatory));
    }

    private ServerAuthModule soteria() throws AuthException {
        ServerAuthModule module = new HttpBridgeServerAuthModule(null);
        module.initialize(null, null, this, Map.of());
        return module;
    }

    AuthStatus validate() throws AuthException {
        try {
            return soteria().validateRequest(this, subject, null);
        } finally {
            shown.showAsItIs();
        }
    }

    AuthStatus secureResponse() throws AuthException {
        return soteria().secureResponse(this, null);
    }

    /** Who had logged in before this call. */
    Caller earlier() {
        return earlier != null ? earlier : Caller.ANONYMOUS;
    }

    /** The caller is logged out even if the mechanism throws. */
    void logOut() throws AuthException {
        if (loggingOut) {
            return;
        }
        loggingOut = true;
        try {
            soteria().cleanSubject(this, subject);
        } finally {
            loggingOut = false;
            forgetLogin();
        }
    }

    void forgetLogin() {
        earlier = null;
        principal = null;
        groups.clear();
        Login.set(request, null);
        HttpSession session = request.getSession(false);
        if (session != null) {
            Login.removeFrom(session);
            SessionIds.forgetOwner(session);
        }
    }

    /** Whether the request cannot go on without a login that it does not have. */
    boolean needsLogin() {
        return mandatory && earlier == null && principal == null;
    }

    @Override
    public void handle(Callback[] callbacks) throws UnsupportedCallbackException {
        for (Callback callback : callbacks) {
            if (callback instanceof CallerPrincipalCallback caller) {
                name(
                        caller.getPrincipal() != null || caller.getName() == null
                                ? caller.getPrincipal()
                                : new CallerPrincipal(caller.getName()));
            } else if (callback instanceof GroupPrincipalCallback member) {
                Collections.addAll(groups, member.getGroups() == null ? new String[0] : member.getGroups());
            } else {
                throw new UnsupportedCallbackException(
                        callback, "Graft takes only a caller and groups. Validate a password with an IdentityStore.");
            }
        }
    }

    private void name(@Nullable Principal named) {
        if (principal != null && !principal.equals(named)) {
            groups.clear();
        }
        principal = named;
        // Now, since a form's mechanism notes the login in the session and sends a redirect before it returns.
        if (named != null && !continuesEarlierLogin()) {
            SessionIds.renewFor(String.valueOf(named.getName()), request);
        }
    }

    /** A mechanism says so by naming the very principal that the request has shown it. */
    @SuppressWarnings("ReferenceEquality")
    private boolean continuesEarlierLogin() {
        return earlier != null && principal == earlier.principal();
    }

    /** Whom the mechanism has named, or null. It is noted in the session if the mechanism has asked for that. */
    @Nullable
    Login conclude() {
        Login login = null;
        if (earlier != null && continuesEarlierLogin() && groups.isEmpty()) {
            login = earlier;
        } else if (principal != null) {
            groups.remove(null);
            login = new Login(
                    principal,
                    Set.copyOf(groups),
                    Set.copyOf(subject.getPrincipals()),
                    map.get(AUTH_TYPE) instanceof String type ? type : DEFAULT_AUTH_TYPE);
        }
        if (login != null && Jaspic.isRegisterSession(this)) {
            HttpSession session = request.getSession();
            SessionIds.markAsOf(String.valueOf(login.principal().getName()), session);
            login.keepIn(session);
        }
        Login.set(request, login);
        return login;
    }

    @Override
    public HttpServletRequest getRequestMessage() {
        return passedOn;
    }

    @Override
    public HttpServletResponse getResponseMessage() {
        return response;
    }

    @Override
    public void setRequestMessage(Object message) {
        passedOn = (HttpServletRequest) message;
    }

    @Override
    public void setResponseMessage(Object message) {
        response = (HttpServletResponse) message;
    }

    @Override
    public Map<String, Object> getMap() {
        return map;
    }
}
