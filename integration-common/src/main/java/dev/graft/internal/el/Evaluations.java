package dev.graft.internal.el;

import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.weld.BeanManagers;
import jakarta.el.ELContext;
import jakarta.el.EvaluationListener;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/**
 * Gives each evaluation of an expression one instance of a {@code @Dependent} bean, and destroys it afterwards. It
 * joins an {@link ELContext} when that first needs such a bean, so other pages pay nothing.
 */
final class Evaluations extends EvaluationListener {
    private final Deque<Map<Bean<?>, Instance>> running = new ArrayDeque<>();

    private Evaluations() {}

    static Evaluations of(ELContext context) {
        // Not by getContext: the contexts of Facelets share that with the request's, and each has listeners of its own.
        for (EvaluationListener listener :
                Objects.requireNonNullElse(context.getEvaluationListeners(), List.<EvaluationListener>of())) {
            if (listener instanceof Evaluations known) {
                return known;
            }
        }
        Evaluations evaluations = new Evaluations();

        context.addEvaluationListener(evaluations);
        // An evaluation that throws tells no listener of its end.
        RequestState request = RequestState.ofThread();
        if (request != null) {
            request.onDestroy(evaluations::endAll);
        }
        return evaluations;
    }

    @Nullable
    Object instance(Bean<?> bean, WeldManager manager) {
        if (running.isEmpty()) {
            // The evaluation that began before this listener was added.
            running.push(new HashMap<>());
        }
        Map<Bean<?>, Instance> instances = running.element();
        Instance instance = instances.get(bean);
        if (instance == null) {
            CreationalContext<?> owner = manager.createCreationalContext(null);
            instance = new Instance(BeanManagers.instanceOf(bean, owner, manager), owner);
            instances.put(bean, instance);
        }
        return instance.value();
    }

    @Override
    public void beforeEvaluation(ELContext context, String expression) {
        running.push(new HashMap<>());
    }

    @Override
    public void afterEvaluation(ELContext context, String expression) {
        if (!running.isEmpty()) {
            end(running.pop());
        }
    }

    /** Begins an evaluation, and returns the depth to end it at. */
    int begin() {
        running.push(new HashMap<>());
        return running.size() - 1;
    }

    private void endAll() {
        endTo(0);
    }

    void endTo(int depth) {
        while (running.size() > depth) {
            end(running.pop());
        }
    }

    private static void end(Map<Bean<?>, Instance> instances) {
        instances.values().forEach(instance -> instance.owner().release());
    }

    private record Instance(@Nullable Object value, CreationalContext<?> owner) {}
}
