package dev.graft.internal.web.addon;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.RunningApplication;

/** An add-on that serves HTTP. Without a web application it is an {@link Addon} like any other. */
public interface WebAddon extends Addon {
    /** Called when all add-ons have started, while servlets and filters can still be added. Returns what undoes it. */
    Runnable serve(RunningApplication application, WebSite site);
}
