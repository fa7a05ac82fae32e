package dev.graft.internal.container;

import dev.graft.internal.addon.ClassPreparer;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs the {@link ClassPreparer}s of the application that the server is setting up on this thread. */
public final class ClassPreparers {
    private ClassPreparers() {}

    public static void run() {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        if (application == null) {
            return;
        }
        try {
            for (ClassPreparer preparer : ServiceLoader.load(ClassPreparer.class, application)) {
                preparer.prepare(application);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            // Jetty would drop Graft's initializer in silence. The start reports an add-on that lacks a library.
            Logger.getLogger("dev.graft").log(Level.FINE, "An add-on cannot prepare the application's classes", e);
        }
    }
}
