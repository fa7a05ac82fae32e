package dev.graft.internal.access;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DeclaredAnnotation;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The classes that have or inherit {@code @RolesAllowed} or {@code @DenyAll}, as far as nothing has claimed those. */
final class SecuredClasses {
    private static final Set<String> RESTRICTING =
            Set.of("jakarta.annotation.security.RolesAllowed", "jakarta.annotation.security.DenyAll");
    private static final Set<String> SESSION_BEANS =
            Set.of("jakarta.ejb.Stateless", "jakarta.ejb.Stateful", "jakarta.ejb.Singleton");
    private static final Member CLASS = new Member("", 0);

    private final Map<String, Set<Member>> unclaimed = new TreeMap<>();
    private final Set<String> sessionBeans = new TreeSet<>();

    /** It goes by their bytecode, and loads none. */
    SecuredClasses(DiscoveredArchives discovered, ClassLoader loader) {
        Map<String, Set<Member>> declaring = new HashMap<>();
        discovered
                .classesWithUnlisted()
                .filter(type -> type.mentions().contains(ClassHeader.Mention.SECURITY))
                .forEach(type -> {
                    Set<Member> members = DeclaredAnnotation.allIn(type.name(), loader).stream()
                            .filter(each -> RESTRICTING.contains(each.type()))
                            .map(each -> new Member(each.method(), each.parameters()))
                            .collect(toSet());
                    if (!members.isEmpty()) {
                        declaring.put(type.name(), members);
                    }
                });
        if (!declaring.isEmpty()) {
            handDown(declaring, discovered);
        }
    }

    /** A supertype can be guarded in one class and open in the next, so it is the concrete classes that count. */
    private void handDown(Map<String, Set<Member>> declaring, DiscoveredArchives discovered) {
        Set<String> withoutHeir = new HashSet<>(declaring.keySet());
        discovered.classesWithUnlisted().filter(ClassHeader::concrete).forEach(type -> {
            for (String supertype : discovered.headers().typesOf(type)) {
                Set<Member> members = declaring.get(supertype);
                if (members != null) {
                    withoutHeir.remove(supertype);
                    unclaimed
                            .computeIfAbsent(type.name(), name -> new HashSet<>())
                            .addAll(members);
                    if (isSessionBean(type)) {
                        sessionBeans.add(type.name());
                    }
                }
            }
        });
        withoutHeir.forEach(name -> unclaimed.put(name, requireNonNull(declaring.get(name))));
    }

    static boolean isSessionBean(ClassHeader type) {
        return !Collections.disjoint(type.annotations(), SESSION_BEANS);
    }

    void claimOnClass(Class<?> type) {
        claim(type, CLASS);
    }

    void claimOnMethod(Class<?> type, Method method) {
        claim(type, new Member(method.getName(), method.getParameterCount()));
    }

    private void claim(Class<?> type, Member member) {
        unclaimed.computeIfPresent(type.getName(), (name, members) -> {
            members.remove(member);
            return members.isEmpty() ? null : members;
        });
    }

    void claimAllOf(String className) {
        unclaimed.remove(className);
    }

    Set<String> unclaimed() {
        return new TreeSet<>(unclaimed.keySet());
    }

    /** A session bean that does not run as one. No application enforces the roles of such a class by itself. */
    List<Problem> takeSessionBeansOtherThan(Set<String> running) {
        List<Problem> problems = new ArrayList<>();
        for (String name : sessionBeans) {
            if (!running.contains(name) && unclaimed.remove(name) != null) {
                problems.add(new Problem(
                        Text.plain(name),
                        "It does not run as a session bean, so nothing enforces its @RolesAllowed or @DenyAll.",
                        "Add " + KnownAddons.EJB + "."));
            }
        }
        return problems;
    }

    Optional<Problem> takeRest() {
        String where = unclaimed.entrySet().stream()
                .flatMap(each -> each.getValue().contains(CLASS)
                        ? Stream.of(each.getKey())
                        : each.getValue().stream()
                                .map(member -> each.getKey() + "." + member.name() + "()")
                                .sorted())
                .distinct()
                .collect(joining(", "));
        unclaimed.clear();
        return where.isEmpty()
                ? Optional.empty()
                : Optional.of(new Problem(
                        Text.plain(where),
                        "Graft does not enforce @RolesAllowed or @DenyAll here, or not on every method, and sees nothing else that does.",
                        "Unless the application checks them itself, anyone may call this. They hold on the business methods of a"
                                + " session bean's class, and with " + KnownAddons.WEB_PROFILE
                                + " on REST resources."));
    }

    /** A method, however it is overridden, or {@link #CLASS}. */
    private record Member(String name, int parameters) {}
}
