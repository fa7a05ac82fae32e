package dev.graft.internal.caller;

import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.text.Text;
import dev.graft.spi.Caller;
import dev.graft.spi.ProblemException;
import java.security.Principal;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/**
 * Which groups have which role. A role that is not mapped is that of the group of its name.
 *
 * @param groupsByRole the groups of each role that is mapped
 */
public record RoleMapping(Map<String, Set<String>> groupsByRole) implements Service {
    public static final RoleMapping NONE = new RoleMapping(Map.of());

    /** Reads entries such as {@code admin=staff}. Commas do not separate them, since the groups of LDAP have commas. */
    public static RoleMapping of(String setting) {
        Map<String, Set<String>> groups = new TreeMap<>();
        Problems.collect(
                Arrays.stream(setting.split("[;\\r\\n]", -1))
                        .filter(entry -> !entry.isBlank())
                        .toList(),
                entry -> {
                    String[] sides = entry.split("=", 2);
                    String role = sides[0].strip();
                    if (sides.length < 2 || role.matches("\\*{0,2}") || sides[1].isBlank() || listsEntries(sides[1])) {
                        throw new ProblemException(
                                "the setting " + CoreSettings.ROLE_MAPPING.key(),
                                Text.quoted(entry.strip()) + " does not give one role to one group.",
                                "Write each entry as role=group, with a semicolon between two: admin=staff; admin=operators.");
                    }
                    groups.computeIfAbsent(role, key -> new TreeSet<>()).add(sides[1].strip());
                });
        return new RoleMapping(groups);
    }

    /** A comma belongs only in a name like {@code cn=staff,dc=shop}, which has an equals sign before it. */
    private static boolean listsEntries(String group) {
        return group.matches("[^=]*,.*");
    }

    public boolean isEmpty() {
        return groupsByRole.isEmpty();
    }

    public Set<String> groupsOf(String role) {
        return groupsByRole.getOrDefault(role, Set.of(role));
    }

    public boolean grants(String role, Predicate<String> isInGroup) {
        return groupsOf(role).stream().anyMatch(isInGroup);
    }

    /** The caller with roles, of one who answers for their groups. */
    public Caller applyTo(Caller member) {
        return isEmpty() ? member : new Mapped(this, member);
    }

    @Override
    public void cleanup() {}

    private record Mapped(RoleMapping mapping, Caller member) implements Caller {
        @Override
        public @Nullable Principal principal() {
            return member.principal();
        }

        @Override
        public boolean isInRole(String role) {
            return mapping.grants(role, member::isInRole);
        }
    }
}
