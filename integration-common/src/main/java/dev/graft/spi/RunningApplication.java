package dev.graft.spi;

import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * What an add-on can do with an application whose beans are valid. It may be kept until the stop, and used on any
 * thread. Graft implements this, and may add methods to it.
 */
public interface RunningApplication {
    /** The application's class loader. */
    ClassLoader loader();

    /** The values of the settings that Graft and the add-ons have declared. */
    Settings settings();

    /** The manager of the application's own classes. */
    BeanManager beanManager();

    /** What any add-on has {@linkplain StartingApplication#addService offered} under this type, or null. */
    <T> @Nullable T findService(Class<T> type);

    /**
     * Who this thread works for, in a form that can be taken to another thread. A server cannot list a user's roles, so
     * it has only those that have been declared or that a claimed rule names.
     */
    Caller currentCaller();

    /**
     * Does work on this thread as a caller, with the application's class loader and in a request context of its own.
     * The work sees no bean of a request or a session that the thread may be serving.
     *
     * @throws IllegalStateException if the application has stopped
     */
    <T> T callAs(Caller caller, Callable<T> work) throws Exception;

    /**
     * Takes on the duty to enforce {@code @RolesAllowed} and {@code @DenyAll} on some methods of a class. Graft reports
     * the annotations that nothing has claimed, so call this from {@link Addon#start} or {@link WebAddon#serve}.
     *
     * <p>A method's own annotation counts first. Without one, a caller has to pass that of its class and those of all its declarations in supertypes.
     *
     * @param enforcer the add-on, which the console names beside each method
     * @param methods the public methods of {@code type} that the add-on lets callers reach
     * @return the rule of each method, which the add-on has to check before each call
     */
    Map<Method, AccessRule> claimAccess(Addon enforcer, Class<?> type, Collection<Method> methods);
}
