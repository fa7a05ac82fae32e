package dev.graft.internal.test;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.test.GraftTest;
import dev.graft.test.TestClock;
import dev.graft.test.TestScopes;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Ties {@link GraftTest} to JUnit. A thread is in the test's contexts only while it runs one of the test's methods, since
 * JUnit may run those on several threads, and other tests on the same one.
 */
public final class JupiterExtension
        implements TestTemplateInvocationContextProvider,
                BeforeEachCallback,
                AfterEachCallback,
                InvocationInterceptor,
                ParameterResolver {
    private static final ExtensionContext.Namespace OWN = ExtensionContext.Namespace.create(JupiterExtension.class);
    private static final Set<Class<?>> ALWAYS_OURS = Set.of(
            TestScopes.class, TestClock.class, BeanManager.class, Instance.class, Event.class, Conversation.class);

    @Override
    @SuppressWarnings("deprecation") // JUnit 5 has no other name for it.
    public void beforeEach(ExtensionContext context) {
        if (context.getExecutionMode() == org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT
                && context.getTestInstanceLifecycle()
                        .equals(Optional.of(org.junit.jupiter.api.TestInstance.Lifecycle.PER_CLASS))) {
            throw new org.junit.jupiter.api.extension.ExtensionConfigurationException(
                    "Tests that run at once on one instance would overwrite each other's beans. Remove @TestInstance(PER_CLASS) or @Execution(CONCURRENT).");
        }
        Arguments earlier = context.getStore(OWN).get(Arguments.class, Arguments.class);
        if (earlier != null) {
            earlier.close();
        }
        context.getStore(OWN).put(RunningTest.class, newTest(context));
    }

    /** It provides no invocation. This is only the last call before a {@code @MethodSource} reads the fields of a shared instance. */
    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        if (context.getTestInstances().isPresent()
                && context.getExecutionMode() == org.junit.jupiter.api.parallel.ExecutionMode.SAME_THREAD
                && ArgumentFactories.useInstance(context.getRequiredTestMethod(), context.getRequiredTestClass())) {
            Arguments arguments = new Arguments(newTest(context));
            context.getStore(OWN).put(Arguments.class, arguments);
            arguments.open();
        }
        return false;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        return Stream.of();
    }

    @SuppressWarnings("deprecation") // JUnit 5 has no other name for it.
    private static RunningTest newTest(ExtensionContext context) {
        List<Object> instances = context.getRequiredTestInstances().getAllInstances();
        List<Class<?>> classes =
                instances.stream().<Class<?>>map(Object::getClass).toList();
        ExtensionContext.Store ofRun = context.getRoot().getStore(OWN);
        Setup setup = ofRun.getOrComputeIfAbsent(
                classes,
                key -> Setup.of(
                        classes.stream()
                                .flatMap(type -> AnnotationSupport.findAnnotation(type, GraftTest.class).stream())
                                .reduce((outer, inner) -> inner)
                                .orElseThrow(),
                        classes),
                Setup.class);
        ContainerPool pool =
                ofRun.getOrComputeIfAbsent(ContainerPool.class, key -> new ContainerPool(), ContainerPool.class);
        return new RunningTest(pool, setup, instances);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        RunningTest test = context.getStore(OWN).remove(RunningTest.class, RunningTest.class);
        if (test != null) {
            test.end();
        }
    }

    private static @Nullable RunningTest testOf(ExtensionContext context) {
        return context.getStore(OWN).get(RunningTest.class, RunningTest.class);
    }

    /** There is no test if its container has failed to start. */
    private static <T extends @Nullable Object> T inside(ExtensionContext context, Invocation<T> part)
            throws Throwable {
        RunningTest test = testOf(context);
        return test == null ? part.proceed() : test.run(part);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        inside(context, call);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        inside(context, call);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        inside(context, call);
    }

    @Override
    public <T> T interceptTestFactoryMethod(
            Invocation<T> call, ReflectiveInvocationContext<Method> method, ExtensionContext context) throws Throwable {
        return inside(context, call);
    }

    @Override
    public void interceptDynamicTest(Invocation<Void> call, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        inside(context, call);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        inside(context, call);
    }

    /** One with an annotation of another extension is left to that, and so is a plain one that a source of arguments may fill. */
    @Override
    public boolean supportsParameter(ParameterContext place, ExtensionContext context) {
        Parameter parameter = place.getParameter();
        RunningTest test = testOf(context);
        if (test == null
                || !(place.getDeclaringExecutable() instanceof Method)
                || !Arrays.stream(parameter.getAnnotations()).allMatch(QualifiedType::isQualifier)) {
            return false;
        }
        if (ALWAYS_OURS.contains(parameter.getType()) || parameter.getAnnotations().length > 0) {
            return true;
        }
        boolean mayHaveArguments = AnnotationSupport.isAnnotated(place.getDeclaringExecutable(), TestTemplate.class)
                && !place.getDeclaringExecutable().isAnnotationPresent(RepeatedTest.class);
        return !mayHaveArguments
                && !parameter.getType().getPackageName().matches("(java|org\\.junit)\\..*")
                && test.hasBeanFor(QualifiedType.of(parameter.getParameterizedType()));
    }

    @Override
    public Object resolveParameter(ParameterContext place, ExtensionContext context) {
        RunningTest test = requireNonNull(testOf(context));
        try {
            return test.run(() -> test.valueOf(place.getParameter()));
        } catch (Throwable e) {
            throw new ParameterResolutionException(String.valueOf(e.getMessage()), e);
        }
    }

    /** The run of the application in which a test's arguments are made. It ends before the first test. */
    @SuppressWarnings("deprecation") // The second interface is for JUnit before 5.13.
    private static final class Arguments implements AutoCloseable, ExtensionContext.Store.CloseableResource {
        private final UndoSteps undo = new UndoSteps("Ending the run that has made a test's arguments");
        private final RunningTest run;

        Arguments(RunningTest run) {
            this.run = run;
            undo.push(run::end);
        }

        void open() {
            try {
                run.enter(undo::push);
            } catch (Exception e) {
                // A @Replace field may not be set yet, and the factory may need no bean. Any other fault shows in the
                // tests.
                Logger.getLogger("dev.graft")
                        .log(
                                Level.WARNING,
                                "The application cannot start for a @MethodSource, which thus finds no beans",
                                e);
            }
        }

        @Override
        public void close() {
            undo.run();
        }
    }
}
