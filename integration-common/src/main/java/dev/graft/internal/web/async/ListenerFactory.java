package dev.graft.internal.web.async;

import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.AsyncListener;
import org.jspecify.annotations.Nullable;

/** Creates the listeners that {@code AsyncContext.createListener} is asked for. */
public interface ListenerFactory {
    /** Returns an injected listener that is destroyed with the request, or null to leave the class to the server. */
    <T extends AsyncListener> @Nullable T create(Class<T> type, RequestState request);
}
