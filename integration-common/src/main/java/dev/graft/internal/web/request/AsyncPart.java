package dev.graft.internal.web.request;

import jakarta.servlet.AsyncContext;
import org.jspecify.annotations.Nullable;

/** What a request's state has to know of its async processing. */
public interface AsyncPart {
    /** Waits for the end of a cycle that the application has started without Graft, and then ends the request. */
    void follow(AsyncContext started);

    /** The server's own object for the latest cycle, once there is one. */
    @Nullable
    AsyncContext ofServer();

    /** Whether this thread is calling the request's {@code AsyncListener}s. */
    boolean isTellingListeners();
}
