package dev.graft.internal.boot;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * The way in where a server passes over Graft's initializer, as {@code <absolute-ordering/>} makes it do. It is too late
 * for a start then, but not for keeping an application from running without its guards.
 */
public final class SkippedStartListener implements ServletContextListener {
    private static final String HAS_RUN = SkippedStartListener.class.getName();

    @Override
    public void contextDestroyed(ServletContextEvent event) {
        event.getServletContext().removeAttribute(HAS_RUN);
    }

    @Override
    public void contextInitialized(ServletContextEvent event) {
        // Jetty may have two of these.
        if (event.getServletContext().getAttribute(HAS_RUN) != null) {
            return;
        }
        event.getServletContext().setAttribute(HAS_RUN, true);
        try {
            WebApplication.checkIfSkipped(event.getServletContext(), new Detectors());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
