package dev.graft.osgi;

import java.util.Map;

/**
 * An event about a service: one of the three types in here. Its type argument chooses the services, and a {@link Service}
 * annotation can add a filter.
 *
 * <pre>{@code
 * void add(@Observes @Service(filter = "(lang=pl)") ServiceChange.Arrived<Greeter> event) { ... }
 * }</pre>
 *
 * @param <T> the type that the service is registered under
 */
public interface ServiceChange<T> {
    /**
     * The service.
     *
     * @return the object, which should not be kept after it has left
     */
    T service();

    /**
     * Its properties.
     *
     * @return those that it has after the change, by names whose case does not matter
     */
    Map<String, Object> properties();

    /**
     * A service has been registered, has begun to match the filter, or was there when the container started.
     *
     * @param <T> its type
     */
    interface Arrived<T> extends ServiceChange<T> {}

    /**
     * A service has other properties, and still matches the filter.
     *
     * @param <T> its type
     */
    interface Modified<T> extends ServiceChange<T> {}

    /**
     * A service is being unregistered, or no longer matches the filter.
     *
     * @param <T> its type
     */
    interface Leaving<T> extends ServiceChange<T> {}
}
