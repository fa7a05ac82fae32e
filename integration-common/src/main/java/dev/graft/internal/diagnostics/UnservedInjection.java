package dev.graft.internal.diagnostics;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassHeaders;
import dev.graft.internal.discovery.IndexedClassFiles;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.spi.Problem;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.MethodInfo;

/**
 * Finds {@code @EJB} and JPA injection points that nothing will fill, and that would stay null without a word. It goes by
 * bytecode, since reflection does not show an annotation whose API is missing.
 */
public final class UnservedInjection {
    private static final String EJB = "jakarta.ejb.EJB";

    private final ClassHeaders headers;
    private final IndexedClassFiles classFiles;
    private final ResourceProviders providers;

    public UnservedInjection(ClassHeaders headers, ClassLoader loader, ResourceProviders providers) {
        this.headers = headers;
        this.classFiles = new IndexedClassFiles(loader);
        this.providers = providers;
    }

    /** {@code served} are the members that CDI injects, which an extension may have made of these. */
    public List<Problem> in(Class<?> type, Supplier<Set<Member>> served) {
        List<Problem> problems = new ArrayList<>();
        for (ClassHeader header : headers.withSuperclasses(type.getName())) {
            ClassInfo owner =
                    header.mentions().contains(ClassHeader.Mention.EJB_OR_JPA) ? classFiles.find(header.name()) : null;
            for (AnnotationInstance annotation : owner == null ? List.<AnnotationInstance>of() : owner.annotations()) {
                String name = annotation.name().toString();
                String member = annotation.target() instanceof FieldInfo field
                        ? field.name()
                        : annotation.target() instanceof MethodInfo method ? method.name() + "()" : null;
                String where = header.name() + "." + member;
                if (member != null
                        && KnownAddons.ofAnnotation(name).isPresent()
                        && !providers.mayServe(name)
                        && served.get().stream().map(Names::of).noneMatch(where::equals)) {
                    problems.add(problem(where, annotation.name()));
                }
            }
        }
        return problems;
    }

    /** Fails the start, or only warns where a setting allows that. */
    public static void report(List<Problem> unserved, ApplicationSettings settings) {
        List<Problem> distinct = unserved.stream().distinct().toList();
        if (settings.isOn(CoreSettings.ALLOW_UNSERVED_INJECTION)) {
            distinct.forEach(problem -> Logger.getLogger("dev.graft").warning(problem.where() + ": " + problem.why()));
        } else {
            Problems.throwIfAny(distinct);
        }
    }

    private static Problem problem(String where, DotName annotation) {
        String instead = annotation.toString().equals(EJB)
                ? "use @Inject, and give the bean a CDI scope."
                : "create the EntityManagerFactory in a producer and use @Inject.";
        String remedy = "Add " + KnownAddons.ofAnnotation(annotation.toString()).orElseThrow() + ", or " + instead;
        return new Problem(
                where,
                "Nothing serves @" + annotation.withoutPackagePrefix() + " here, so it would stay null.",
                remedy + " If something else fills it, set " + CoreSettings.ALLOW_UNSERVED_INJECTION.key() + "=true.");
    }
}
