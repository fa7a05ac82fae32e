package dev.graft.internal.application;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** How to undo each step that has been taken. Safe for many threads. */
public final class UndoSteps {
    private final String what;
    private final @Nullable ClassLoader loader;
    private final Deque<Runnable> steps = new ConcurrentLinkedDeque<>();

    /** For the steps of an application's start. They are undone with its class loader on the thread. */
    public UndoSteps(Application application) {
        this.what = "A step in stopping " + application.displayName();
        this.loader = application.loader();
    }

    /** {@code what} names the undoing in the log, if a step of it fails. */
    public UndoSteps(String what) {
        this.what = what;
        this.loader = null;
    }

    public void push(Runnable step) {
        steps.push(step);
    }

    /** Runs each once, the latest first. One that fails does not stop the others. */
    public void run() {
        try (ApplicationThread thread = loader == null ? null : ApplicationThread.of(loader)) {
            for (Runnable step = steps.poll(); step != null; step = steps.poll()) {
                Callbacks.runAndLog(what, step);
            }
        }
    }
}
