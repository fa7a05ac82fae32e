package dev.graft.spi;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Who may call something.
 *
 * @param needs a caller needs one role of each of these sets. So none lets everyone in, and an empty set nobody.
 */
public record AccessRule(Set<Set<String>> needs) {
    public static final AccessRule OPEN = new AccessRule(Set.of());
    public static final AccessRule CLOSED = anyOf(Set.of());

    /** Copies the sets. */
    public AccessRule {
        needs = needs.stream().map(Set::copyOf).collect(Collectors.toUnmodifiableSet());
    }

    /** Lets in whoever has one of these roles. */
    public static AccessRule anyOf(Collection<String> roles) {
        return new AccessRule(Set.of(Set.copyOf(roles)));
    }

    /** Lets in those whom both let in. */
    public AccessRule and(AccessRule other) {
        return new AccessRule(
                Stream.concat(needs.stream(), other.needs.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether everyone may call, without a login. */
    public boolean isOpen() {
        return needs.isEmpty();
    }

    /** Whether no role would help. */
    public boolean isClosed() {
        return needs.contains(Set.of());
    }

    /** Whether it lets in a caller, who is given as {@code caller::isInRole}. */
    public boolean admits(Predicate<String> isInRole) {
        for (Set<String> roles : needs) {
            if (!hasAny(roles, isInRole)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasAny(Set<String> roles, Predicate<String> isInRole) {
        for (String role : roles) {
            if (isInRole.test(role)) {
                return true;
            }
        }
        return false;
    }

    /** Such as "admin or clerk". */
    public String roles() {
        return needs.stream()
                .map(roles -> String.join(" or ", new TreeSet<>(roles)))
                .sorted()
                .collect(joining(", and also "));
    }

    @Override
    public String toString() {
        if (isOpen() || isClosed()) {
            return isOpen() ? "Anyone" : "Nobody";
        }
        return needs.equals(Set.of(Set.of(Caller.AUTHENTICATED))) ? "Anyone who has logged in" : "The role " + roles();
    }
}
