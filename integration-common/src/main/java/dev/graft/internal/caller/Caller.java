package dev.graft.internal.caller;

import java.security.Principal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Someone who calls the application. */
public interface Caller {
    /** The role of everyone who has logged in. */
    String AUTHENTICATED = "**";

    Caller ANONYMOUS = of(null, Set.of());

    /** Null for one who has not logged in. */
    @Nullable
    Principal principal();

    boolean isInRole(String role);

    /** The same caller, for whom a role is that of its name whatever the servlet's {@code <security-role-ref>} says. */
    default Caller withoutRoleLinks() {
        return this;
    }

    /** Who a bean is called as, by the code that has this caller. */
    default Caller onward() {
        return withoutRoleLinks();
    }

    /** One who never changes, and so can be taken to any thread. */
    static Caller of(@Nullable Principal principal, Set<String> roles) {
        return new FixedCaller(principal, Set.copyOf(roles));
    }
}
