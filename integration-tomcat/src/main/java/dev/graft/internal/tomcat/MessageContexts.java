package dev.graft.internal.tomcat;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.web.access.SocketConnection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.apache.tomcat.websocket.Constants;
import org.apache.tomcat.websocket.Transformation;
import org.jspecify.annotations.Nullable;

/**
 * Opens a request context for each incoming message. Tomcat offers no hook around its message handlers, and calls
 * several in one dispatch. But it asks this chain for data right before each call, so a context lasts from one such
 * question to the next, or to the end of the dispatch.
 */
final class MessageContexts implements InvocationHandler {
    private final ApplicationStates states;
    private final SocketConnection connection;
    private @Nullable Transformation next;
    private SocketConnection.@Nullable Callback open;
    private volatile @Nullable Thread reader;

    MessageContexts(ApplicationStates states, SocketConnection connection, @Nullable Transformation negotiated) {
        this.connection = connection;
        this.states = states;
        this.next = negotiated;
    }

    /** A proxy, since the first releases of Tomcat 10.1 do not let other packages implement this interface. */
    Transformation asTransformation() {
        return (Transformation) Proxy.newProxyInstance(
                MessageContexts.class.getClassLoader(), new Class<?>[] {Transformation.class}, this);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (next == null && method.getName().equals("setNext")) {
            next = (Transformation) arguments[0];
            return null;
        }
        if (!method.getName().equals("getMoreData")) {
            return pass(method, arguments);
        }
        end();
        Object result = pass(method, arguments);
        byte opCode = (Byte) arguments[0];
        if (opCode != Constants.OPCODE_PING && opCode != Constants.OPCODE_CLOSE) {
            try (ApplicationThread thread = states.applicationThread()) {
                open = connection.openCallback();
                reader = Thread.currentThread();
            }
        }
        return result;
    }

    /** Closes the context that this thread has opened, if any. */
    void end() {
        if (reader != Thread.currentThread()) {
            return;
        }
        SocketConnection.Callback ending = requireNonNull(open);
        open = null;
        reader = null;
        try (ApplicationThread thread = states.applicationThread()) {
            ending.close();
        }
    }

    private @Nullable Object pass(Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(next, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
