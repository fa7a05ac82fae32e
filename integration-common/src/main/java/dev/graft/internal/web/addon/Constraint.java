package dev.graft.internal.web.addon;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a security constraint says about one URL pattern.
 *
 * @param pattern the pattern
 * @param methods the HTTP methods that it covers. Empty for all but the omitted ones.
 * @param omitted those that it does not cover
 * @param roles those of which a caller needs one. Empty lets nobody in, and null everybody.
 * @param confidential whether it needs TLS
 */
public record Constraint(
        String pattern,
        Set<String> methods,
        Set<String> omitted,
        @Nullable Set<String> roles,
        boolean confidential) {
    boolean covers(String method) {
        return methods.isEmpty() ? !omitted.contains(method) : methods.contains(method);
    }
}
