package dev.graft.internal.security.login;

import dev.graft.spi.Caller;
import jakarta.security.enterprise.CallerPrincipal;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.security.Principal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A caller, as a mechanism has named them. It is written into stored sessions, so its name and its serial form are a promise.
 *
 * @param principal who they are
 * @param groups their groups, which {@link #isInRole} takes for roles
 * @param others the principals that the mechanism has added to the subject
 * @param authType what {@code getAuthType()} says
 */
public record Login(Principal principal, Set<String> groups, Set<Principal> others, String authType)
        implements Caller, Serializable {
    private static final String ATTRIBUTE = Login.class.getName();

    /** Null if no mechanism has named the caller of this request. */
    public static @Nullable Login of(ServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof Login login ? login : null;
    }

    static void set(ServletRequest request, @Nullable Login login) {
        request.setAttribute(ATTRIBUTE, login);
    }

    /** Null if the session has none. */
    static @Nullable Login of(@Nullable HttpSession session) {
        try {
            return session != null && session.getAttribute(ATTRIBUTE) instanceof Login login ? login : null;
        } catch (IllegalStateException invalidated) {
            return null;
        }
    }

    void keepIn(HttpSession session) {
        session.setAttribute(ATTRIBUTE, this);
    }

    static void removeFrom(HttpSession session) {
        session.removeAttribute(ATTRIBUTE);
    }

    @Override
    public boolean isInRole(String role) {
        return role.equals(AUTHENTICATED) || (groups.contains(role) && !role.equals("*"));
    }

    /** A principal that cannot be stored would cost the whole session. Its name can. */
    private Object writeReplace() {
        return new Login(
                principal instanceof Serializable ? principal : new CallerPrincipal(principal.getName()),
                groups,
                Set.copyOf(
                        others.stream().filter(Serializable.class::isInstance).toList()),
                authType);
    }
}
