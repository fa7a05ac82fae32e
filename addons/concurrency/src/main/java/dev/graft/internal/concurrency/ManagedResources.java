package dev.graft.internal.concurrency;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.concurrency.context.ContextTypes;
import dev.graft.internal.concurrency.context.ThreadContexts;
import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.concurrency.definition.ResourceKind;
import dev.graft.internal.concurrency.executor.Limits;
import dev.graft.internal.concurrency.executor.ManagedContextService;
import dev.graft.internal.concurrency.executor.ManagedExecutor;
import dev.graft.internal.concurrency.executor.Threads;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.glassfish.concurro.spi.ContextHandle;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** The executors, thread factories and context services of one application, by their JNDI names. */
final class ManagedResources implements Service {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Map<String, ResourceDefinition> definitions = new LinkedHashMap<>();
    private final Map<String, ThreadContexts> contexts = new HashMap<>();
    private final Map<String, ContextService> services = new HashMap<>();
    private final Limits limits;
    private final ClassLoader loader;
    private volatile Running running;

    /** Throws if a definition is faulty. No thread starts before it is needed. */
    ManagedResources(
            Collection<ResourceDefinition> declared,
            ContextTypes types,
            ApplicationStates states,
            Limits limits,
            ClassLoader loader) {
        this.limits = limits;
        this.loader = loader;
        declared.forEach(each -> definitions.put(each.name(), each));
        Problems.collect(declared, each -> {
            if (each.kind() == ResourceKind.CONTEXT_SERVICE) {
                ThreadContexts made = new ThreadContexts(each, types, states);
                contexts.put(each.name(), made);
                services.put(
                        each.name(),
                        new ManagedContextService(
                                each.name(),
                                made,
                                () -> requireNonNull(executor(ResourceKind.EXECUTOR.defaultName()))));
            }
        });
        running = start();
    }

    private Running start() {
        Running made = new Running(new HashMap<>(), new HashMap<>());
        Problems.collect(definitions.values(), each -> {
            if (each.kind() != ResourceKind.CONTEXT_SERVICE) {
                ThreadContexts captured = contextsOf(each);
                Threads threads = new Threads(each, loader);
                made.threads().put(each.name(), threads);
                if (each.kind() != ResourceKind.THREAD_FACTORY) {
                    made.executors().put(each.name(), new ManagedExecutor(each, limits, threads, captured));
                }
            }
        });
        return made;
    }

    private ThreadContexts contextsOf(ResourceDefinition definition) {
        ThreadContexts found = contexts.get(definition.contextService());
        if (found == null) {
            throw definition.problem(
                    "Its context " + Text.plain(definition.contextService()) + " is no ContextService.",
                    "Define that with @ContextServiceDefinition, or correct the name.");
        }
        return found;
    }

    Map<String, ResourceDefinition> definitions() {
        return definitions;
    }

    @Nullable
    ManagedExecutor executor(String name) {
        return running.executors().get(name);
    }

    /** What an injected reference stands for. Many users share one, so a thread factory passes on nothing of theirs. */
    Object shared(String name) {
        ResourceDefinition definition = definitions.get(name);
        if (definition == null) {
            throw new IllegalStateException(Text.plain(name) + " is no longer part of the application.");
        }
        return requireNonNull(
                switch (definition.kind()) {
                    case CONTEXT_SERVICE -> services.get(name);
                    case EXECUTOR, SCHEDULED_EXECUTOR -> executor(name);
                    case THREAD_FACTORY -> threadFactory(definition, ThreadContexts::captureForAnybody);
                });
    }

    ManagedThreadFactory threadFactory(ResourceDefinition definition, Function<ThreadContexts, ContextHandle> capture) {
        ThreadContexts ofFactory = contextsOf(definition);
        return requireNonNull(running.threads().get(definition.name())).with(ofFactory, capture.apply(ofFactory));
    }

    /** Cancels the tasks that repeat. Returns what tells whether the others that are due are finished. */
    BooleanSupplier drain() {
        Collection<ManagedExecutor> executors = running.executors().values();
        executors.forEach(ManagedExecutor::endRepetitions);
        return () -> executors.stream().allMatch(ManagedExecutor::isIdle);
    }

    /** Ends all tasks and threads, and refuses new ones. */
    void stop() {
        Running ending = running;
        ending.executors().values().forEach(ManagedExecutor::stop);
        ending.threads().values().forEach(Threads::stop);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        ending.threads().values().forEach(threads -> threads.awaitEnd(deadline));
    }

    /** The same, and then takes tasks again, for the next test. */
    void restart() {
        stop();
        running = start();
    }

    @Override
    public void cleanup() {}

    private record Running(Map<String, ManagedExecutor> executors, Map<String, Threads> threads) {}
}
