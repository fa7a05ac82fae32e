package dev.graft.internal.tomcat;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.web.access.SocketConnection;
import jakarta.websocket.CloseReason;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpointConfig;
import java.lang.reflect.Method;
import java.util.Map;
import javax.naming.NamingException;
import org.apache.tomcat.websocket.pojo.PojoEndpointServer;
import org.apache.tomcat.websocket.pojo.PojoMessageHandlerWholeBase;
import org.apache.tomcat.websocket.server.DefaultServerEndpointConfigurator;

/** Stands between Tomcat and an application's endpoint. Tomcat itself would never destroy an annotated one. */
final class ManagedEndpoint extends Endpoint {
    private final Object instance;
    private final Endpoint endpoint;
    private final ServerEndpointConfig config;
    private final UpgradingRequest.Sockets sockets;
    private final SocketConnection connection;

    private ManagedEndpoint(
            Object instance,
            ServerEndpointConfig config,
            Map<String, String> pathParameters,
            UpgradingRequest.Sockets sockets,
            SocketConnection connection) {
        this.instance = instance;
        this.connection = connection;
        this.endpoint = instance instanceof Endpoint programmatic
                ? programmatic
                : new PojoEndpointServer(pathParameters, instance);
        this.config = config;
        this.sockets = sockets;
        sockets.endpoints().opened(instance);
    }

    static ManagedEndpoint create(
            ServerEndpointConfig config,
            Map<String, String> pathParameters,
            UpgradingRequest.Sockets sockets,
            SocketConnection connection)
            throws InstantiationException {
        try (SocketConnection.Callback callback = connection.openCallback()) {
            Object instance;
            if (createsEndpoints(config.getConfigurator())) {
                instance = config.getConfigurator().getEndpointInstance(config.getEndpointClass());
                if (sockets.components().isSessionBean(instance.getClass())) {
                    instance = sockets.components().create(instance.getClass());
                } else {
                    sockets.instances().newInstance(instance);
                }
            } else {
                instance = sockets.instances().newInstance(config.getEndpointClass());
            }
            return new ManagedEndpoint(instance, config, pathParameters, sockets, connection);
        } catch (ReflectiveOperationException | NamingException e) {
            InstantiationException failure =
                    new InstantiationException(config.getEndpointClass().getName());
            failure.initCause(e);
            throw failure;
        }
    }

    private static boolean createsEndpoints(ServerEndpointConfig.Configurator configurator)
            throws NoSuchMethodException {
        Class<?> owner = configurator
                .getClass()
                .getMethod("getEndpointInstance", Class.class)
                .getDeclaringClass();
        return owner != ServerEndpointConfig.Configurator.class && owner != DefaultServerEndpointConfigurator.class;
    }

    @Override
    public void onOpen(Session session, EndpointConfig ours) {
        try (SocketConnection.Callback callback = connection.openCallback()) {
            endpoint.onOpen(session, config);
        }
    }

    @Override
    public void onError(Session session, Throwable failure) {
        try (SocketConnection.Callback callback = connection.openCallback()) {
            endpoint.onError(session, failure);
        }
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
        try (SocketConnection.Callback callback = connection.openCallback()) {
            try {
                endpoint.onClose(session, reason);
            } finally {
                if (endpoint == instance) {
                    releaseDecoders(session);
                }
                destroyIfLast();
            }
        }
    }

    /** Tomcat does this only for an annotated endpoint. */
    private static void releaseDecoders(Session session) {
        for (MessageHandler handler : session.getMessageHandlers()) {
            if (handler instanceof PojoMessageHandlerWholeBase<?> decoding) {
                Callbacks.runAndLog("Destroying the decoders of a WebSocket", () -> close(decoding));
            }
        }
    }

    private static void close(PojoMessageHandlerWholeBase<?> handler) {
        try {
            Method onClose = PojoMessageHandlerWholeBase.class.getDeclaredMethod("onClose");
            onClose.setAccessible(true);
            onClose.invoke(handler);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void destroyIfLast() {
        try {
            if (sockets.endpoints().closed(instance)) {
                sockets.instances().destroyInstance(instance);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Destroying a " + instance.getClass().getName() + " failed", e);
        }
    }
}
