package dev.graft.internal.addon;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.settings.Settings;
import java.io.IOException;

/** An optional part of Graft, found by {@link java.util.ServiceLoader}. Each application gets an instance of its own. */
public interface Addon {
    /** Called before anything else that can fail, but for the settings. Nothing more is called if it returns false. */
    boolean isEnabled(Settings settings);

    /** Whether it is what development mode switches on. */
    default boolean isConsole() {
        return false;
    }

    /** Called after discovery, before Weld starts. */
    void prepare(StartingApplication application) throws IOException;

    /** Called while servlets and filters can still be added. Returns what undoes it. */
    Runnable start(RunningApplication application);

    default void failed(FailureReport report) {}
}
