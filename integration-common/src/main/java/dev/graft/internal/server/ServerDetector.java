package dev.graft.internal.server;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import org.jspecify.annotations.Nullable;

/** The service by which an adapter is found. It is loaded before any CDI class may be, so it must mention none. */
public interface ServerDetector {
    /** Called when the server creates Graft's initializer, which is the first code of Graft's that it runs. */
    default void prepare(ServletContainerInitializer graft) {}

    /** Returns the adapter for one application, or null if this is another server. */
    @Nullable
    ServerAdapter detect(ServletContext context);
}
