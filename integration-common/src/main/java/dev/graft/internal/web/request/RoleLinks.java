package dev.graft.internal.web.request;

import java.util.Set;
import java.util.stream.Collectors;

/**
 * The names that servlets link to other roles with {@code <security-role-ref>}. A link belongs to its servlet alone, but
 * a request has no way to be asked past it. So every servlet also links an alias of each such name to the role itself.
 *
 * @param names those names
 */
public record RoleLinks(Set<String> names) {
    private static final String PREFIX = "dev.graft.role:";

    public RoleLinks {
        // An embedded context keeps the aliases of its last start.
        names = names.stream().filter(name -> !name.startsWith(PREFIX)).collect(Collectors.toUnmodifiableSet());
    }

    public static String aliasOf(String role) {
        return PREFIX + role;
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    boolean redefine(String role) {
        return names.contains(role);
    }
}
