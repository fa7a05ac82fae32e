package dev.graft.internal.soap.http;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.UrlPatterns;
import dev.graft.internal.web.addon.WebSite;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What stands in front of one path and not in front of another. An application guards the address that its former
 * server gave an endpoint, and a second address must not lead around that.
 *
 * @param constraints what the constraints of that path ask, whatever their patterns
 * @param filters the names of the filters that are mapped to it
 */
record PathProtection(Set<List<?>> constraints, Set<String> filters) {
    static PathProtection of(String path, String other, WebSite site) {
        Constraints all = Objects.requireNonNullElse(site.server().constraints(), Constraints.NONE);
        Set<String> filters = new HashSet<>(site.server().filtersAt(path, site.context()));
        filters.removeAll(site.server().filtersAt(other, site.context()));
        List<Constraint> own = all.at(path).stream()
                .filter(each -> UrlPatterns.rank(each.pattern(), other) == 0)
                .toList();
        return new PathProtection(
                own.stream()
                        .map(each -> Arrays.asList(each.methods(), each.omitted(), each.roles(), each.confidential()))
                        .collect(toSet()),
                filters);
    }

    boolean exist() {
        return !constraints.isEmpty() || !filters.isEmpty();
    }

    /** Whether the application seems to mean this path, and not the other. */
    boolean outweigh(PathProtection other) {
        return other.constraints.isEmpty()
                && (!constraints.isEmpty() || (other.filters.isEmpty() && !filters.isEmpty()));
    }
}
