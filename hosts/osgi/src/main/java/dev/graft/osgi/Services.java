package dev.graft.osgi;

import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * All services that a {@link Service} annotation matches. Each iteration has those that are registered when it begins, the
 * best rank first. Keep this object, and not the services in it.
 *
 * @param <T> their type
 */
public interface Services<T> extends Iterable<T> {
    /**
     * Streams them.
     *
     * @return the services that are registered now
     */
    default Stream<T> stream() {
        return StreamSupport.stream(spliterator(), false);
    }
}
