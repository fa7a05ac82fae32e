package dev.graft;

import dev.graft.internal.boot.Detectors;
import dev.graft.internal.boot.WebApplication;
import dev.graft.internal.container.ClassPreparers;
import dev.graft.internal.container.Preloader;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts CDI for a web application. Servers find and run it by themselves. An embedded Tomcat context made with
 * {@code addContext}, or a Jetty {@code ServletContextHandler}, runs no initializers unless it is given them:
 *
 * <pre>{@code
 * context.addServletContainerInitializer(new GraftInitializer(), null); // Tomcat
 * handler.addServletContainerInitializer(new GraftInitializer()); // Jetty
 * }</pre>
 *
 * <p>Running it twice for one application does no harm.
 */
public final class GraftInitializer implements ServletContainerInitializer {
    // This class must mention no CDI type: on Jetty, the server's older copy would be loaded.
    private final Detectors detectors;

    /** Creates an initializer, which can serve any number of applications. */
    public GraftInitializer() {
        // Servers create all initializers first, then load the application's classes, and only then run them.
        detectors = new Detectors(this);
        ClassPreparers.run();
        Preloader.start();
    }

    @Override
    public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) throws ServletException {
        WebApplication.start(context, detectors);
    }
}
