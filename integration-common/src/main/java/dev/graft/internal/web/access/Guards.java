package dev.graft.internal.web.access;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.web.addon.Constraint;
import dev.graft.internal.web.addon.Constraints;
import dev.graft.internal.web.addon.UrlPatterns;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What stands in front of one path and not in front of another. An application guards the address that its former
 * server gave an endpoint, and a second address must not lead around that.
 *
 * @param constraints what the constraints of that path ask, whatever their patterns
 * @param filters the names of the filters that are mapped to it
 */
public record Guards(Set<List<?>> constraints, Set<String> filters) {
    public static Guards of(String path, String other, Constraints all, ServletContext context) {
        List<Constraint> own = all.at(path).stream()
                .filter(each -> UrlPatterns.rank(each.pattern(), other) == 0)
                .toList();
        return new Guards(
                own.stream()
                        .map(each -> Arrays.asList(each.methods(), each.omitted(), each.roles(), each.confidential()))
                        .collect(toSet()),
                context.getFilterRegistrations().values().stream()
                        .filter(filter -> isMapped(filter, path) && !isMapped(filter, other))
                        .map(FilterRegistration::getName)
                        .collect(toSet()));
    }

    private static boolean isMapped(FilterRegistration filter, String path) {
        return filter.getUrlPatternMappings().stream().anyMatch(pattern -> UrlPatterns.rank(pattern, path) > 0);
    }

    public boolean exist() {
        return !constraints.isEmpty() || !filters.isEmpty();
    }

    /** Whether the application seems to mean this path, and not the other. */
    public boolean outweigh(Guards other) {
        return other.constraints.isEmpty()
                && (!constraints.isEmpty() || (other.filters.isEmpty() && !filters.isEmpty()));
    }
}
