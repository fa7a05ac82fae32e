package dev.graft.internal.addon;

import org.jboss.weld.bootstrap.api.Service;

/** The session beans that are WebSocket endpoints. An add-on that has them adds this to Weld's services. */
public interface EndpointBeans extends Service {
    boolean includes(Class<?> type);

    /** What one connection calls in place of an instance of such a class. */
    Reference newReference(Class<?> type);

    @Override
    default void cleanup() {}

    /**
     * A reference to a session bean.
     *
     * @param view an object of a subclass, which takes each call to the bean
     * @param release to run when the connection has closed. It does not refer to the view.
     */
    record Reference(Object view, Runnable release) {}
}
