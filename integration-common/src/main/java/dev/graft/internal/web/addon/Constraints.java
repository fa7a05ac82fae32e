package dev.graft.internal.web.addon;

import static java.util.Objects.requireNonNull;

import dev.graft.spi.AccessRule;
import dev.graft.spi.Caller;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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
    public AccessRule ruleAt(String path, String method) {
        List<Constraint> ofPath = at(path);
        List<Constraint> covering =
                ofPath.stream().filter(each -> each.covers(method)).toList();
        if (covering.isEmpty()) {
            return ofPath.isEmpty() || !denyUncovered ? AccessRule.OPEN : AccessRule.CLOSED;
        }
        if (covering.stream()
                .anyMatch(each -> each.roles() != null && each.roles().isEmpty())) {
            return AccessRule.CLOSED;
        }
        return covering.stream().anyMatch(each -> each.roles() == null)
                ? AccessRule.OPEN
                : AccessRule.anyOf(covering.stream()
                        .flatMap(each -> requireNonNull(each.roles()).stream())
                        .flatMap(role -> role.equals("*") ? roles.stream() : Stream.of(role))
                        .toList());
    }

    public boolean allow(String path, String method, Caller caller) {
        return ruleAt(path, method).admits(caller::isInRole);
    }

    /** Whether they allow every method, even one that none of them names. */
    public boolean allowAll(String path, Caller caller) {
        Stream<String> named =
                at(path).stream().flatMap(each -> Stream.concat(each.methods().stream(), each.omitted().stream()));
        return Stream.concat(named, Stream.of("")).allMatch(method -> allow(path, method, caller));
    }
}
