package dev.graft.internal.container;

import dev.graft.internal.application.Application;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Failures;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** How to undo each step of a start that has been taken. */
public final class UndoSteps {
    private final Application application;
    private final Deque<Runnable> steps = new ConcurrentLinkedDeque<>();

    public UndoSteps(Application application) {
        this.application = application;
    }

    public void push(Runnable step) {
        steps.push(step);
    }

    /** Runs each once, the latest first, with the application's class loader. One that fails does not stop the others. */
    public void run() {
        try (ApplicationThread thread = ApplicationThread.of(application.loader())) {
            for (Runnable step = steps.poll(); step != null; step = steps.poll()) {
                Failures.logged("A step in stopping " + application.displayName(), step);
            }
        }
    }
}
