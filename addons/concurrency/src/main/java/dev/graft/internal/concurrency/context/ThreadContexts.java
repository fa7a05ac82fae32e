package dev.graft.internal.concurrency.context;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.state.ApplicationStates;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ContextServiceDefinition;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.spi.ThreadContextSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.glassfish.concurro.spi.ContextHandle;
import org.glassfish.concurro.spi.ContextSetupProvider;
import org.jspecify.annotations.Nullable;

/** Captures contexts and puts them on threads, for one context service. */
public final class ThreadContexts implements ContextSetupProvider {
    /** An execution property for a task that brings its own contexts. */
    public static final Map<String, String> NONE = Map.of(ThreadContexts.class.getName(), "none");

    private static final long serialVersionUID = 1L;

    /** Concurro does not pass on the properties of a task. */
    private static final ThreadLocal<@Nullable Map<String, String>> SUBMITTING = new ThreadLocal<>();

    /** Concurro keeps what undoes a run in the task, where the next run of a periodic one can overwrite it. */
    private static final ThreadLocal<@Nullable Applied> APPLIED = new ThreadLocal<>();

    private final ContextTypes types;
    private final Map<String, ContextPropagation> treatments;
    private final ApplicationStates states;

    public ThreadContexts(ResourceDefinition definition, ContextTypes types, ApplicationStates states) {
        this.types = types;
        this.treatments = ContextPropagation.of(definition, types.all().keySet());
        this.states = states;
    }

    /** Has the contexts that {@code submit} captures on this thread get these execution properties. */
    public static <T> T withProperties(@Nullable Map<String, String> properties, Supplier<T> submit) {
        Map<String, String> outer = SUBMITTING.get();
        SUBMITTING.set(properties);
        try {
            return submit.get();
        } finally {
            SUBMITTING.set(outer);
        }
    }

    @Override
    public ContextHandle saveContext(ContextService service) {
        Map<String, String> properties = SUBMITTING.get();
        // The task's listener, which is told next, may submit another.
        SUBMITTING.set(null);
        return saveContext(service, properties);
    }

    @Override
    public ContextHandle saveContext(ContextService service, @Nullable Map<String, String> properties) {
        return NONE.equals(properties)
                ? new Captured(List.of())
                : capture(properties == null ? Map.of() : properties, type -> true);
    }

    public ContextHandle capture() {
        return capture(Map.of(), type -> true);
    }

    /** Clears what would be propagated, but for the application itself. */
    public ContextHandle captureForAnybody() {
        return capture(Map.of(), ContextServiceDefinition.APPLICATION::equals);
    }

    private Captured capture(Map<String, String> properties, Predicate<String> mayPropagate) {
        List<ThreadContextSnapshot> snapshots = new ArrayList<>();
        types.all().forEach((type, provider) -> {
            ContextPropagation treatment = treatmentOf(type, properties.get(ManagedTask.TRANSACTION));
            if (treatment == ContextPropagation.PROPAGATED && mayPropagate.test(type)) {
                snapshots.add(provider.currentContext(properties));
            } else if (treatment != ContextPropagation.UNCHANGED) {
                snapshots.add(provider.clearedContext(properties));
            }
        });
        return new Captured(snapshots);
    }

    private ContextPropagation treatmentOf(String type, @Nullable String transaction) {
        if (transaction == null || !type.equals(ContextServiceDefinition.TRANSACTION)) {
            return requireNonNull(treatments.get(type));
        }
        return transaction.equals(ManagedTask.USE_TRANSACTION_OF_EXECUTION_THREAD)
                ? ContextPropagation.UNCHANGED
                : ContextPropagation.CLEARED;
    }

    /** Concurro aborts a task only for an {@link IllegalStateException}. */
    @Override
    public ContextHandle setup(ContextHandle captured) {
        if (states.isShutDown()) {
            throw new IllegalStateException("The application has stopped.");
        }
        UndoSteps undo = new UndoSteps("Taking a task's context from its thread");
        APPLIED.set(new Applied(undo, APPLIED.get()));
        try {
            ((Captured) captured).snapshots().forEach(snapshot -> undo.push(snapshot.begin()::endContext));
        } catch (RuntimeException | Error e) {
            reset(captured);
            throw new IllegalStateException("The task's context cannot be put on its thread: " + e, e);
        }
        Runnable afterWork = states.beforeWork();
        if (afterWork != null) {
            undo.push(afterWork);
        }
        return captured;
    }

    @Override
    public void reset(@Nullable ContextHandle unused) {
        Applied applied = requireNonNull(APPLIED.get());
        APPLIED.set(applied.outer());
        applied.undo().run();
    }

    private record Captured(List<ThreadContextSnapshot> snapshots) implements ContextHandle {}

    private record Applied(UndoSteps undo, @Nullable Applied outer) {}
}
