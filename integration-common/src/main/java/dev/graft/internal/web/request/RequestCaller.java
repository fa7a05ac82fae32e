package dev.graft.internal.web.request;

import dev.graft.internal.caller.ServletCaller;
import dev.graft.spi.Caller;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The user of a request, as the server knows them. An answer counts only if the request had not ended when it was
 * given, since the server's object may then be serving someone else.
 *
 * @param state the request
 * @param linked whether the role links of the request's servlet apply
 */
record RequestCaller(RequestState state, boolean linked) implements ServletCaller {
    @Override
    public @Nullable Principal principal() {
        HttpServletRequest asked = state.request();
        Principal user = asked.getUserPrincipal();
        return state.hasEnded() && asked != state.request() ? principal() : user;
    }

    @Override
    public boolean isInRole(String role) {
        HttpServletRequest asked = state.request();
        if (state.hasEnded() && EndedRequest.is(asked)) {
            return false;
        }
        boolean inRole = role.equals(AUTHENTICATED)
                ? asked.getUserPrincipal() != null
                : asked.isUserInRole(nameFor(role, asked));
        return inRole && !(state.hasEnded() && asked != state.request());
    }

    /** A filter that supplies a user of its own knows nothing of the server's links. */
    private String nameFor(String role, HttpServletRequest asked) {
        return !linked
                        && state.roleLinks().redefine(role)
                        && isSameUser(
                                asked.getUserPrincipal(), state.serverRequest().getUserPrincipal())
                ? RoleLinks.aliasOf(role)
                : role;
    }

    /** An account of Undertow's may make a new principal each time that it is asked. */
    private static boolean isSameUser(@Nullable Principal one, @Nullable Principal other) {
        return Objects.equals(one, other)
                || (one != null
                        && other != null
                        && one.getClass() == other.getClass()
                        && Objects.equals(one.getName(), other.getName()));
    }

    @Override
    public Caller withoutRoleLinks() {
        return linked && !state.roleLinks().isEmpty() ? new RequestCaller(state, false) : this;
    }

    @Override
    public Caller onward() {
        Caller runAs = state.runAs();
        return runAs != null ? runAs : withoutRoleLinks();
    }
}
