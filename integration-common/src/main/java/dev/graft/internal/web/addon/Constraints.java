package dev.graft.internal.web.addon;

import dev.graft.internal.caller.Caller;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The security constraints of an application, as its server has them. It is the server that enforces them.
 *
 * @param all those of web.xml, of annotations and of registrations
 * @param roles the roles that the application declares
 * @param denyUncovered whether a method that the constraints of a pattern do not cover is refused
 */
public record Constraints(List<Constraint> all, Set<String> roles, boolean denyUncovered) {
    public static final Constraints NONE = new Constraints(List.of(), Set.of(), false);

    /** Those of the pattern that matches a path best, which are the only ones that count for it. */
    public List<Constraint> at(String path) {
        int best = all.stream()
                .mapToInt(each -> UrlPatterns.rank(each.pattern(), path))
                .max()
                .orElse(0);
        return all.stream()
                .filter(each -> best > 0 && UrlPatterns.rank(each.pattern(), path) == best)
                .toList();
    }

    /** Combines them as the Servlet specification does. TLS is left aside, since a redirect gets the caller there. */
    public boolean allow(String path, String method, Caller caller) {
        List<Constraint> ofPath = at(path);
        List<Constraint> covering =
                ofPath.stream().filter(each -> each.covers(method)).toList();
        if (covering.isEmpty()) {
            return ofPath.isEmpty() || !denyUncovered;
        }
        return covering.stream()
                        .noneMatch(each -> each.roles() != null && each.roles().isEmpty())
                && covering.stream().anyMatch(each -> admits(each.roles(), caller));
    }

    /** Whether they allow every method, even one that none of them names. */
    public boolean allowAll(String path, Caller caller) {
        Stream<String> named =
                at(path).stream().flatMap(each -> Stream.concat(each.methods().stream(), each.omitted().stream()));
        return Stream.concat(named, Stream.of("")).allMatch(method -> allow(path, method, caller));
    }

    private boolean admits(@Nullable Set<String> needed, Caller caller) {
        return needed == null
                || needed.stream()
                        .flatMap(role -> role.equals("*") ? roles.stream() : Stream.of(role))
                        .anyMatch(caller::isInRole);
    }
}
