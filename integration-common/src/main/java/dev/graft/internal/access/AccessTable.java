package dev.graft.internal.access;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.spi.AccessRule;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.Problem;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/**
 * All that restricts access to one application. The core declares what it finds, whatever enforces a restriction claims it,
 * and the start stops at one that is left. So nothing is opened by an add-on that is missing.
 */
public final class AccessTable implements Service {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final boolean mayIgnore;
    private final SecuredClasses classes;
    private final List<Restriction> unclaimed = new ArrayList<>();
    private final List<Problem> ignored = new CopyOnWriteArrayList<>();
    private final List<Supplier<Stream<EntryPoint>>> entryPoints = new CopyOnWriteArrayList<>();
    private final Map<BusinessMethod, AccessRule> ofDescriptors = new ConcurrentHashMap<>();
    private final Set<String> sessionBeans = ConcurrentHashMap.newKeySet();
    private final Set<String> guardedSessionBeans = ConcurrentHashMap.newKeySet();

    /** Begins with the restrictions that need no server. */
    public AccessTable(
            DiscoveredArchives discovered,
            WebDescriptors descriptors,
            ClassLoader loader,
            ApplicationSettings settings) {
        mayIgnore = settings.isOn(CoreSettings.ALLOW_IGNORED_SECURITY);
        classes = new SecuredClasses(discovered, loader);
        unclaimed.addAll(ForeignAnnotations.in(discovered, loader));
        ForeignAnnotations.ofJavaxElsewhere(discovered, loader).ifPresent(this::warn);
        unclaimed.addAll(MethodPermissions.in(descriptors, loader));
    }

    public void declare(Restriction restriction) {
        unclaimed.add(restriction);
    }

    public boolean hasUnclaimed(Restriction.Kind kind) {
        return unclaimed.stream().anyMatch(each -> each.kind() == kind);
    }

    public void claim(Restriction.Kind kind) {
        unclaimed.removeIf(each -> each.kind() == kind);
    }

    /** Claims the annotations of a class, as far as the rules of all its entry points enforce them. A rule is null where there is none. */
    public void claim(Class<?> type, Map<Method, @Nullable AccessRule> enforced) {
        if (!enforced.isEmpty() && !enforced.containsValue(null)) {
            classes.claimOnClass(type);
        }
        enforced.forEach((method, rule) -> {
            // An open rule stands in for that of an overridden method only if it is the method's own.
            if (rule != null
                    && (!rule.isOpen()
                            || SecurityAnnotations.on(method) != null
                            || ruleOfDescriptor(type, method) != null)) {
                classes.claimOnMethod(type, method);
            }
        });
    }

    /** Claims and lists some methods of a class, and gives the rule of each. */
    public Map<Method, AccessRule> claimEntryPoints(String enforcer, Class<?> type, Collection<Method> methods) {
        Class<?> declared = SecurityAnnotations.classBehind(type);
        Methods own = new Methods(declared);
        Map<Method, @Nullable AccessRule> enforced = new HashMap<>();
        Map<Method, AccessRule> rules = new HashMap<>();
        for (Method given : methods) {
            Method method = given.getDeclaringClass().isAssignableFrom(type) ? own.behind(given) : null;
            if (method == null) {
                throw new IllegalArgumentException(given + " is no public method of " + declared.getName() + ".");
            }
            AccessRule rule = SecurityAnnotations.withAllDefinitions(declared, method, own);
            enforced.put(method, rule);
            rules.put(given, Objects.requireNonNullElse(rule, AccessRule.OPEN));
        }
        claim(declared, enforced);
        list(() -> rules.entrySet().stream()
                .map(each -> EntryPoint.of(
                        "Method",
                        declared.getName() + "." + each.getKey().getName() + "()",
                        each.getValue(),
                        enforcer)));
        return Map.copyOf(rules);
    }

    void claimAllOf(String className) {
        classes.claimAllOf(className);
    }

    /** The names of the classes with an annotation that nothing has claimed. */
    public Set<String> unclaimedClasses() {
        return classes.unclaimed();
    }

    /** Says that a class runs as a session bean. An annotation that is left on it then has no meaning by the specification. */
    public void addSessionBean(Class<?> type, boolean guarded) {
        sessionBeans.add(type.getName());
        if (guarded) {
            guardedSessionBeans.add(type.getName());
        }
    }

    /** The classes of those with a method that not everyone may call. */
    public Set<String> guardedSessionBeans() {
        return Collections.unmodifiableSet(guardedSessionBeans);
    }

    public boolean hasSessionBeans() {
        return !sessionBeans.isEmpty();
    }

    /** Notes what ejb-jar.xml says of a method in place of its annotations. */
    public void overrideAnnotations(Class<?> type, Method method, AccessRule rule) {
        ofDescriptors.merge(new BusinessMethod(type, method), rule, AccessRule::and);
    }

    /** Null if it says nothing. */
    public @Nullable AccessRule ruleOfDescriptor(Class<?> type, Method method) {
        return ofDescriptors.get(new BusinessMethod(type, method));
    }

    /** They are asked for only when the console shows them. */
    public void list(Supplier<Stream<EntryPoint>> more) {
        entryPoints.add(more);
    }

    /** Logs what has no effect, though it may not have been meant to have one here. */
    public void warn(Problem problem) {
        ignored.add(problem);
        LOG.warning(problem.toString());
    }

    /** Throws the restrictions that nothing has claimed since the last call, or logs them if the settings say so. */
    public void check() {
        check(Problem::remedy);
    }

    /** The same, where they all have one cause. */
    public void checkWithRemedy(String remedy) {
        check(problem -> remedy);
    }

    private void check(Function<Problem, String> remedy) {
        List<Problem> problems = new ArrayList<>(classes.takeSessionBeansOtherThan(sessionBeans));
        unclaimed.forEach(each -> problems.add(each.problem()));
        unclaimed.clear();
        classes.takeRest().ifPresent(this::warn);
        if (mayIgnore) {
            problems.forEach(each -> warn(new Problem(each.where(), each.why(), remedy.apply(each))));
            return;
        }
        String orElse =
                " To start without this protection, set " + CoreSettings.ALLOW_IGNORED_SECURITY.key() + "=true.";
        Problems.throwIfAny(problems.stream()
                .map(each -> new Problem(each.where(), each.why(), remedy.apply(each) + orElse))
                .toList());
    }

    public ConsolePage page() {
        return new ConsolePage("access", "Access", this::tables);
    }

    private List<ConsolePage.Table> tables() {
        return List.of(
                new ConsolePage.Table(
                        "Entry points",
                        List.of("Kind", "Entry point", "Who may call it", "Enforced by"),
                        entryPoints.stream()
                                .flatMap(Supplier::get)
                                .distinct()
                                .sorted(Comparator.comparing(EntryPoint::kind).thenComparing(EntryPoint::name))
                                .map(each -> List.of(each.kind(), each.name(), each.who(), each.enforcer()))
                                .toList(),
                        "The application has no entry points."),
                new ConsolePage.Table(
                        "Restrictions that Graft sees nothing enforce",
                        List.of("Where", "Why", "To do"),
                        ignored.stream()
                                .map(each -> List.of(each.where(), each.why(), each.remedy()))
                                .toList(),
                        "Every restriction that Graft has found is enforced."));
    }

    @Override
    public void cleanup() {}

    private record BusinessMethod(Class<?> type, Method method) {}
}
