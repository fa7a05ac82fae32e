package dev.graft.internal.jetty.facade;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A typed view of an object of Jetty's. Each interface that extends this one has the simple name of Jetty's type, and some
 * of its public methods. Two views of one object are equal.
 *
 * <p>Where Jetty takes or gives one of its own types, the view has that type's mirror, or {@code Object}. A {@code List}
 * stands for an array or a collection, and a {@code String} also for an enum.
 */
public interface Mirror {
    /** Jetty's object. */
    Object target();

    /** The names that a method has in Jetty, the latest first, where they are not just the mirror's. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface Calls {
        String[] value();
    }
}
