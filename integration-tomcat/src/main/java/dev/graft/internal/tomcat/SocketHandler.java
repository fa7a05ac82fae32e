package dev.graft.internal.tomcat;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.web.access.SocketConnection;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.websocket.Extension;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.websocket.Transformation;
import org.apache.tomcat.websocket.server.WsHandshakeRequest;
import org.apache.tomcat.websocket.server.WsHttpUpgradeHandler;
import org.apache.tomcat.websocket.server.WsServerContainer;
import org.jspecify.annotations.Nullable;

/** Tomcat's handler of one WebSocket connection, with a request context around each callback. Tomcat creates it. */
public final class SocketHandler extends WsHttpUpgradeHandler {
    private UpgradingRequest.@Nullable Sockets sockets;
    private @Nullable MessageContexts messages;

    static Object upgrade(HttpServletRequest request, UpgradingRequest.Sockets sockets)
            throws IOException, ServletException {
        SocketHandler handler = request.upgrade(SocketHandler.class);
        handler.sockets = sockets;
        return handler;
    }

    @Override
    public void preInit(
            ServerEndpointConfig config,
            WsServerContainer container,
            WsHandshakeRequest handshake,
            List<Extension> extensions,
            String protocol,
            @Nullable Transformation transformation,
            Map<String, String> pathParameters,
            boolean secure) {
        UpgradingRequest.Sockets application = requireNonNull(sockets);
        SocketConnection connection = new SocketConnection(application.states());
        messages = new MessageContexts(application.states(), connection, transformation);
        ServerEndpointConfig.Configurator wrapping = new ServerEndpointConfig.Configurator() {
            @Override
            @SuppressWarnings("unchecked") // Tomcat takes any Endpoint, whatever class it has asked for.
            public <T> T getEndpointInstance(Class<T> type) throws InstantiationException {
                return (T) ManagedEndpoint.create(config, pathParameters, application, connection);
            }
        };
        ServerEndpointConfig wrapped = ServerEndpointConfig.Builder.create(config.getEndpointClass(), config.getPath())
                .encoders(config.getEncoders())
                .decoders(config.getDecoders())
                .subprotocols(config.getSubprotocols())
                .extensions(config.getExtensions())
                .configurator(wrapping)
                .build();
        wrapped.getUserProperties().putAll(config.getUserProperties());
        super.preInit(
                wrapped,
                container,
                handshake,
                extensions,
                protocol,
                messages.asTransformation(),
                pathParameters,
                secure);
    }

    @Override
    public SocketState upgradeDispatch(SocketEvent event) {
        try {
            return super.upgradeDispatch(event);
        } finally {
            if (event == SocketEvent.OPEN_READ) {
                requireNonNull(messages).end();
            }
        }
    }
}
