package dev.graft.internal.addon;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.settings.Settings;
import org.jboss.weld.bootstrap.api.ServiceRegistry;

/** An optional part of Graft, found by {@link java.util.ServiceLoader}. Each application gets an instance of its own. */
public interface Addon {
    /** Called before anything else that can fail, but for the settings. Nothing more is called if it returns false. */
    boolean isEnabled(Settings settings);

    /** Called before Weld starts. */
    void addServices(ServiceRegistry services);

    /** Called while servlets and filters can still be added. Returns what undoes it. */
    Runnable start(RunningApplication application);

    void failed(FailureReport report);
}
