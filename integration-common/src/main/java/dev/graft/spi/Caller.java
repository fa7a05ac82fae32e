package dev.graft.spi;

import java.security.Principal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Someone who calls the application. */
public interface Caller {
    /** The role of everyone who has logged in.  */
    String AUTHENTICATED = "**";

    /** Someone who has not logged in. */
    Caller ANONYMOUS = of(null, Set.of());

    /** Null for one who has not logged in. */
    @Nullable
    Principal principal();

    /** Whether the caller has a role. */
    boolean isInRole(String role);

    /** One who never changes, and so can be taken to any thread. With a principal it also has {@link #AUTHENTICATED}. */
    static Caller of(@Nullable Principal principal, Set<String> roles) {
        return new FixedCaller(principal, Set.copyOf(roles));
    }
}
