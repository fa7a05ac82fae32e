package dev.graft.internal.concurrency.executor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ScheduledFuture;

/** The next runs of an executor's repeating tasks, which can be cancelled ahead of its stop. */
final class Repetitions {
    private final Set<ScheduledFuture<?>> next = Collections.newSetFromMap(new WeakHashMap<>());
    private boolean ended;

    /** The pool holds a run for as long as it waits. */
    ScheduledFuture<?> add(ScheduledFuture<?> run) {
        synchronized (this) {
            if (!ended) {
                next.add(run);
                return run;
            }
        }
        run.cancel(false);
        return run;
    }

    void end() {
        List<ScheduledFuture<?>> all;
        synchronized (this) {
            ended = true;
            all = new ArrayList<>(next);
        }
        all.forEach(run -> run.cancel(false));
    }
}
