package dev.graft.spi;

import java.security.Principal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A caller with a set of roles. */
record FixedCaller(@Nullable Principal principal, Set<String> roles) implements Caller {
    @Override
    public boolean isInRole(String role) {
        return roles.contains(role) || (principal != null && role.equals(AUTHENTICATED));
    }
}
