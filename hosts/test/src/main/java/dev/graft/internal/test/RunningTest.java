package dev.graft.internal.test;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.container.ApplicationLifetime;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.ContextState;
import dev.graft.spi.ProblemException;
import dev.graft.test.Replace;
import dev.graft.test.TestScopes;
import jakarta.enterprise.context.spi.CreationalContext;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor;

/** One test with its container, from its first method to its last. */
final class RunningTest {
    private final ContainerPool pool;
    private final TestContainer container;
    private final TestState state;
    private final CreationalContext<?> dependents;
    private final Map<QualifiedType, Supplier<Object>> values = new HashMap<>();
    private final List<Object> instances;
    private @Nullable ApplicationLifetime life;
    private boolean begun;
    private final Thread home = Thread.currentThread();

    /** {@code instances} are the test's own and those around it, the outermost first. */
    RunningTest(ContainerPool pool, Setup setup, List<Object> instances) {
        this.pool = pool;
        this.instances = instances;
        this.container = pool.take(setup);
        this.state = new TestState(container);
        this.dependents = container.manager().createCreationalContext(null);
    }

    /** Called as late as can be, since other extensions fill the fields that the first beans may need. */
    private void begin() throws Exception {
        begun = true;
        instances.forEach(this::readReplacements);
        life = container.beginFor(this);
        try (ContextState.Entry inside = state.enter()) {
            state.open();
            instances.forEach(
                    instance -> container.injectionOf(instance.getClass()).inject(instance, dependents));
        }
    }

    /** The field of an inner test, or of a subclass, hides one that is further out. */
    private void readReplacements(Object instance) {
        Map<QualifiedType, Field> own = new HashMap<>();
        Members.fieldsOf(instance.getClass())
                .filter(field -> field.isAnnotationPresent(Replace.class))
                .forEach(field -> {
                    Field other = own.putIfAbsent(QualifiedType.of(field), field);
                    if (other != null && other.getDeclaringClass() == field.getDeclaringClass()) {
                        throw new ProblemException(
                                Names.of(field),
                                Names.of(other) + " replaces the same bean.",
                                "Remove one, or give it a qualifier.");
                    }
                });
        own.forEach((slot, field) -> values.put(slot, () -> read(field, instance)));
    }

    private static Object read(Field field, Object instance) {
        try {
            field.setAccessible(true);
            Object value = field.get(instance);
            if (value == null) {
                throw new IllegalStateException("A bean needs the @Replace field " + Names.of(field)
                        + ", which is null. Set it earlier, for example in its declaration.");
            }
            return value;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    Object valueOf(QualifiedType slot) {
        return requireNonNull(values.get(slot)).get();
    }

    TestScopes scopes() {
        return state;
    }

    /** Runs a part of the test on this thread, with its container and its contexts. */
    <T extends @Nullable Object> T run(InvocationInterceptor.Invocation<T> part) throws Throwable {
        try (ApplicationThread thread = ApplicationThread.of(container.loader())) {
            if (!begun) {
                begin();
            }
            try (ContextState.Entry inside = state.enter()) {
                return part.proceed();
            } finally {
                if (Thread.currentThread() != home) {
                    // The end of the test cannot reach a transaction that is left open here.
                    container.contexts().states().tidyThread();
                }
            }
        }
    }

    /** Begins, and keeps this thread inside until the steps that {@code leaving} is given have been run in reverse. */
    void enter(Consumer<Runnable> leaving) throws Exception {
        leaving.accept(ApplicationThread.of(container.loader())::close);
        begin();
        leaving.accept(state.enter()::close);
    }

    boolean hasBeanFor(QualifiedType slot) {
        return !container.manager().getBeans(slot.type(), slot.qualifierArray()).isEmpty();
    }

    Object valueOf(Parameter parameter) {
        return container
                .injectionOf(instances.get(instances.size() - 1).getClass())
                .valueOf(parameter, dependents);
    }

    void end() {
        boolean reusable = container.awaitAsyncEvents() && life != null;
        try (ApplicationThread thread = ApplicationThread.of(container.loader());
                ApplicationLifetime ending = life) {
            if (ending != null) {
                container.contexts().states().tidyThread();
                try (ContextState.Entry inside = state.enter()) {
                    Callbacks.runAndLog("Destroying what a test has injected", dependents::release);
                    state.close();
                }
            }
        } finally {
            state.release();
            container.endOfTest();
            // The stop events may have begun others.
            if ((reusable || !begun) && container.awaitAsyncEvents()) {
                pool.giveBack(container);
            } else {
                container.close();
            }
        }
    }
}
