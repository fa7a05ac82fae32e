package dev.graft.internal.web.request;

import jakarta.servlet.AsyncContext;

/** What a request's state has to know of its async processing. */
public interface AsyncPart {
    /** Waits for the end of a cycle that the application has started without Graft, and then ends the request. */
    void follow(AsyncContext started);

    /** Whether this thread is calling the request's {@code AsyncListener}s. */
    boolean isTellingListeners();
}
