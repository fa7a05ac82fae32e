package dev.graft.internal.test;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.diagnostics.Explainer;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.AmbiguousResolutionException;
import jakarta.enterprise.inject.spi.AnnotatedField;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.AnnotatedParameter;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.inject.Inject;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.junit.platform.commons.support.ReflectionSupport;

/** Injects the instances of one test class. Weld's own way refuses an inner class, which a nested test is. */
final class TestInjection {
    private final WeldManager manager;
    private final TestHost host;
    private final AnnotatedType<?> type;
    private final List<BiConsumer<Object, CreationalContext<?>>> steps = new ArrayList<>();

    /** Fails with all members that cannot be served. */
    TestInjection(Class<?> testClass, WeldManager manager, TestHost host) {
        this.manager = manager;
        this.host = host;
        this.type = manager.createAnnotatedType(testClass);
        Problems.collect(
                Stream.<AnnotatedMember<?>>concat(type.getFields().stream(), type.getMethods().stream())
                        .toList(),
                this::add);
    }

    private void add(AnnotatedMember<?> member) {
        Member java = member.getJavaMember();
        boolean injected = member.isAnnotationPresent(Inject.class);
        if (injected && member.isStatic()) {
            throw new ProblemException(
                    Names.of(java), "It is static, and each test has beans of its own.", "Remove static.");
        }
        if (injected && member instanceof AnnotatedField<?> field) {
            InjectionPoint point = checked(manager.createInjectionPoint(field));
            steps.add((test, creation) ->
                    ResourcePoints.inject(java, test, manager.getInjectableReference(point, creation)));
        } else if (injected && member instanceof AnnotatedMethod<?> method) {
            List<InjectionPoint> points = method.getParameters().stream()
                    .map(parameter -> checked(manager.createInjectionPoint(parameter)))
                    .toList();
            steps.add((test, creation) -> ReflectionSupport.invokeMethod(
                    method.getJavaMember(),
                    test,
                    points.stream()
                            .map(point -> manager.getInjectableReference(point, creation))
                            .toArray()));
        } else if (member.getAnnotations().stream().anyMatch(Members::asksForResource)) {
            Supplier<Object> value = resource(member);
            steps.add((test, creation) -> ResourcePoints.inject(java, test, value.get()));
        }
    }

    private Supplier<Object> resource(AnnotatedMember<?> member) {
        QualifiedType slot = host.replacements().ofResource(member);
        ResourcePoint point = new ResourcePoint(member);
        Supplier<Object> value = slot != null
                ? () -> host.replacements().reference(slot, manager)
                : manager.getServices().get(ResourceProviders.class).forBean(point);
        if (value == null) {
            throw new ProblemException(
                    point.toString(),
                    "No add-on serves this resource, and a test has no server.",
                    "Add graft-persistence or graft-ejb, or use @Inject.");
        }
        return value;
    }

    private InjectionPoint checked(InjectionPoint point) {
        Set<Bean<?>> found = BeanManagers.candidatesFor(point, manager);
        if (found.isEmpty()) {
            List<Explainer.Candidate> near =
                    host.explainer().losers(point.getType(), point.getQualifiers(), manager, Set.of());
            throw new ProblemException(
                    Names.of(point),
                    "No bean is a " + new QualifiedType(point.getType(), point.getQualifiers()) + "."
                            + near.stream().map(each -> "\n" + each).collect(joining()),
                    near.isEmpty()
                            ? "Write such a bean, or give the test a @Replace field."
                            : near.get(0).reason().remedy());
        }
        try {
            Bean<?> unused = manager.resolve(found);
        } catch (AmbiguousResolutionException e) {
            throw new ProblemException(
                    Names.of(point),
                    "Several beans match: "
                            + found.stream().map(Names::of).sorted().collect(joining(", ")) + ".",
                    "Add a qualifier, or select an alternative in @GraftTest.");
        }
        return point;
    }

    void inject(Object test, CreationalContext<?> creation) {
        steps.forEach(step -> step.accept(test, creation));
    }

    Object valueOf(Parameter parameter, CreationalContext<?> creation) {
        AnnotatedParameter<?> annotated =
                manager
                        .createAnnotatedType(parameter.getDeclaringExecutable().getDeclaringClass())
                        .getMethods()
                        .stream()
                        .filter(method -> method.getJavaMember().equals(parameter.getDeclaringExecutable()))
                        .<AnnotatedParameter<?>>flatMap(method -> method.getParameters().stream())
                        .filter(each -> each.getJavaParameter().equals(parameter))
                        .findFirst()
                        .orElseThrow();
        return manager.getInjectableReference(checked(manager.createInjectionPoint(annotated)), creation);
    }
}
