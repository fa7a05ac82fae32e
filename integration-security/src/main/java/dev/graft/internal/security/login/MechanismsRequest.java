package dev.graft.internal.security.login;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.security.Principal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** A request as a mechanism sees it, with the login that its session has. The application sees it as it is. */
final class MechanismsRequest extends HttpServletRequestWrapper {
    private volatile @Nullable Login earlier;
    private volatile boolean hidesFaultyBasic;

    MechanismsRequest(HttpServletRequest request, @Nullable Login earlier, boolean hasBasicMechanism) {
        super(request);
        this.earlier = earlier;
        this.hidesFaultyBasic = hasBasicMechanism;
    }

    void showAsItIs() {
        earlier = null;
        hidesFaultyBasic = false;
    }

    @Override
    public @Nullable Principal getUserPrincipal() {
        Login login = earlier;
        return login != null ? login.principal() : super.getUserPrincipal();
    }

    @Override
    public @Nullable String getRemoteUser() {
        Login login = earlier;
        return login != null ? login.principal().getName() : super.getRemoteUser();
    }

    @Override
    public boolean isUserInRole(String role) {
        Login login = earlier;
        return login != null ? login.isInRole(role) : super.isUserInRole(role);
    }

    @Override
    public @Nullable String getHeader(String name) {
        String value = super.getHeader(name);
        return hidesFaultyBasic && name.equalsIgnoreCase("Authorization") && value != null && isFaultyBasic(value)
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
