package dev.graft.internal.console.trace;

import dev.graft.internal.console.model.Fields;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one request has done, as a tree. It holds names and times, and no object of the application. */
final class Trace {
    private static final int MOST_STEPS = 500;
    private static final int DEEPEST = 50;

    private final Instant at = Instant.now();
    private final Step root;
    private int steps;
    private int dropped;
    private int status;

    Trace(String request) {
        root = new Step("request", request, 0);
    }

    /** Null once the trace is full. A step without a parent is the request's own. */
    synchronized @Nullable Step begin(@Nullable Step parent, String kind, String label) {
        Step under = parent == null ? root : parent;
        if (steps == MOST_STEPS || under.depth == DEEPEST) {
            dropped++;
            return null;
        }
        steps++;
        Step step = new Step(kind, label, under.depth + 1);
        under.steps.add(step);
        return step;
    }

    synchronized void end(Step step, @Nullable Throwable failure) {
        step.nanos = System.nanoTime() - step.began;
        step.failure = failure == null ? null : failure.getClass().getName();
    }

    synchronized void setStatus(int status) {
        this.status = status;
    }

    void end() {
        end(root, null);
    }

    synchronized Map<String, @Nullable Object> describe(long id) {
        return root.describe()
                .with("id", id)
                .with("at", at)
                .with("status", status == 0 ? null : status)
                .with("dropped", dropped)
                .map();
    }

    /** A bean call, an event, or an observer. Its trace guards it. */
    static final class Step {
        private final String kind;
        private final String label;
        private final int depth;
        private final long began = System.nanoTime();
        private final List<Step> steps = new ArrayList<>();
        private long nanos = -1;
        private @Nullable String failure;

        private Step(String kind, String label, int depth) {
            this.kind = kind;
            this.label = label;
            this.depth = depth;
        }

        private Fields describe() {
            return new Fields()
                    .with("kind", kind)
                    .with("label", label)
                    .with("micros", nanos < 0 ? null : nanos / 1000)
                    .with("failure", failure)
                    .with(
                            "steps",
                            steps.stream().map(step -> step.describe().map()).toList());
        }
    }
}
