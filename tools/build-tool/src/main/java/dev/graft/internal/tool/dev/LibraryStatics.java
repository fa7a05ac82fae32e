package dev.graft.internal.tool.dev;

import dev.graft.internal.launcher.support.Jars;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The static state by which a library that outlasts an application would keep that one's classes. */
final class LibraryStatics {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** H2's shutdown hook inherits the thread's class loader, and Hibernate's Jsonb takes the thread's bean manager. */
    private static final List<String> BOUND_TO_FIRST_USER = List.of(
            "org.h2.engine.OnExitDatabaseCloser", "org.hibernate.type.format.jakartajson.JakartaJsonIntegration");

    private static final List<String> MAPS_OF_MOJARRA = List.of("threadInitContext", "initContextServletContext");

    private LibraryStatics() {}

    /** Jersey has one Jsonb for all applications, which keeps each class that it has written. */
    static boolean cannotOutlast(Path jar) throws IOException {
        return Jars.has(jar, "org/glassfish/jersey/jsonb/internal/JsonBindingProvider.class");
    }

    /** Call it before the first application starts. */
    static void initialize(ClassLoader libraries) {
        Thread thread = Thread.currentThread();
        ClassLoader earlier = thread.getContextClassLoader();
        thread.setContextClassLoader(libraries);
        try {
            for (String name : BOUND_TO_FIRST_USER) {
                try {
                    Class.forName(name, true, libraries);
                } catch (ClassNotFoundException | LinkageError e) {
                    LOG.log(Level.FINE, "The application lacks that library", e);
                }
            }
        } finally {
            thread.setContextClassLoader(earlier);
        }
    }

    /** Call it while no application runs. */
    static void clear(ClassLoader libraries) {
        try {
            for (String name : MAPS_OF_MOJARRA) {
                Field map = libraries
                        .loadClass("jakarta.faces.context.FacesContext")
                        .getDeclaredField(name);
                map.setAccessible(true);
                ((Map<?, ?>) map.get(null)).clear();
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            LOG.log(Level.FINE, "The application lacks Mojarra", e);
        }
    }
}
