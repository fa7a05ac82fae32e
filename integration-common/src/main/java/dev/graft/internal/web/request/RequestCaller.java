package dev.graft.internal.web.request;

import dev.graft.internal.caller.Caller;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * The user of a request, as the server knows them. An answer counts only if the request had not ended when it was
 * given, since the server's object may then be serving someone else.
 */
record RequestCaller(RequestState state) implements Caller {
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
        boolean inRole = role.equals(AUTHENTICATED) ? asked.getUserPrincipal() != null : asked.isUserInRole(role);
        return inRole && !(state.hasEnded() && asked != state.request());
    }
}
