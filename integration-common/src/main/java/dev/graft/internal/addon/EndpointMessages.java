package dev.graft.internal.addon;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets the interceptors of a session bean see the message that a SOAP endpoint is serving. An add-on offers it as a service. */
public interface EndpointMessages {
    /** The {@code MessageContext} of the message that this thread is handing to an endpoint of this class, or null. */
    @Nullable
    Map<String, Object> of(Class<?> endpoint);
}
