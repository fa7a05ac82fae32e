package dev.graft.internal.boot;

import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.ServerDetector;
import dev.graft.internal.server.UnknownServer;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The adapters on Graft's class path. Like them, this class must mention no CDI type. */
public final class Detectors {
    private final List<ServerDetector> all = new ArrayList<>();
    private @Nullable Throwable failure;

    /** None, for an application that is not going to start. */
    Detectors() {}

    /** Never throws, since Jetty would drop the initializer and start the application without a word. */
    public Detectors(ServletContainerInitializer graft) {
        try {
            ServiceLoader.load(ServerDetector.class, Detectors.class.getClassLoader())
                    .forEach(all::add);
            all.forEach(detector -> detector.prepare(graft));
        } catch (RuntimeException | LinkageError | ServiceConfigurationError e) {
            failure = e;
        }
    }

    /** Fails if Graft could not prepare a server that it has an adapter for. */
    ServerAdapter adapterFor(ServletContext context) {
        ServerAdapter found = null;
        for (int i = 0; i < all.size() && found == null; i++) {
            found = all.get(i).detect(context);
        }
        if (failure != null && (found != null || failure instanceof ServiceConfigurationError)) {
            throw new IllegalStateException(failure);
        }
        return found != null ? found : new UnknownServer(context);
    }
}
