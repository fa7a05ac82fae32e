package dev.graft.spi;

import jakarta.servlet.ServletContext;

/** An add-on that serves HTTP. Where there is no web application, it is an {@link Addon} like any other. */
public interface WebAddon extends Addon {
    /** Called when all add-ons have started, while servlets and filters can still be added. Returns what undoes it. */
    Runnable serve(RunningApplication application, ServletContext context) throws Exception;
}
