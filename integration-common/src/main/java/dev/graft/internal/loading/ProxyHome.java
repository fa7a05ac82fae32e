package dev.graft.internal.loading;

import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/**
 * Places Weld's generated classes for a host whose class loaders do not see all of the application, as in OSGi. A null
 * leaves a class to Weld, which defines it beside the type that it is named after.
 */
public interface ProxyHome extends Service {
    /** The generated class of this name, if it has been defined. {@code original} is the class of its bean. */
    @Nullable
    Class<?> find(Class<?> original, String name) throws ClassNotFoundException;

    @Nullable
    Class<?> define(Class<?> original, String name, byte[] bytes);

    @Override
    default void cleanup() {}
}
