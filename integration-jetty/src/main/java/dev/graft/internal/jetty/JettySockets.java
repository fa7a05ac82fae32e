package dev.graft.internal.jetty;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.component.OpenEndpoints;
import dev.graft.internal.jetty.facade.WebSockets;
import dev.graft.internal.jetty.facade.WebSockets.JakartaWebSocketFrameHandler;
import dev.graft.internal.server.Installation;
import dev.graft.internal.web.access.SocketConnection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Puts a request context around each callback of a WebSocket endpoint, and destroys the endpoint, which Jetty never does. */
final class JettySockets implements WebSockets.Handshakes {
    private final WebSockets sockets;
    private final Installation parts;
    private final JettyComponents components;
    private final SocketLogins logins;
    private final OpenEndpoints endpoints = new OpenEndpoints();

    JettySockets(WebSockets sockets, Installation parts, JettyComponents components, SocketLogins logins) {
        this.sockets = sockets;
        this.parts = parts;
        this.components = components;
        this.logins = logins;
    }

    /** Jetty constructs a plain object, which has no interceptors and is no session bean. An application's own configurator has the last word, except for a session bean. */
    @Override
    public @Nullable Object inPlaceOf(Object endpoint, WebSockets.ServerEndpointConfig config)
            throws NoSuchMethodException {
        Class<?> type = endpoint.getClass();
        ComponentInjector injector = parts.components();
        return injector.isSessionBean(type) || (isMadeByJetty(config) && injector.mustCreate(type))
                ? injector.create(type)
                : null;
    }

    @Override
    public @Nullable Object negotiate(Callable<@Nullable JakartaWebSocketFrameHandler> jettys) throws Exception {
        List<Object> undecided = new ArrayList<>();
        components.postponeInto(undecided);
        JakartaWebSocketFrameHandler frames;
        try {
            frames = jettys.call();
        } finally {
            components.postponeInto(null);
        }
        if (frames == null) {
            return null;
        }
        for (Object endpoint : undecided) {
            components.decorate(endpoint, isMadeByJetty(frames.getEndpointConfig()));
        }
        return inContexts(frames);
    }

    private static boolean isMadeByJetty(WebSockets.ServerEndpointConfig config) throws NoSuchMethodException {
        return config.getConfigurator()
                .getClass()
                .getMethod("getEndpointInstance", Class.class)
                .getDeclaringClass()
                .getName()
                .matches("(jakarta\\.websocket|org\\.eclipse\\.jetty)\\..*");
    }

    private Object inContexts(JakartaWebSocketFrameHandler frames) {
        Object endpoint = frames.getEndpoint();
        endpoints.opened(endpoint);
        SocketConnection connection = new SocketConnection(parts.states());
        logins.opened(connection, parts.requests().current());
        Collection<Object> decoders = new ConcurrentLinkedQueue<>();
        return sockets.aroundCallbacks(frames, (jettys, last) -> {
            try (SocketConnection.Callback callback = connection.openCallback()) {
                Collection<Object> outer = components.coders().noteDecodersIn(decoders);
                try {
                    return jettys.call();
                } finally {
                    components.coders().noteDecodersIn(outer);
                    if (last) {
                        logins.closed(connection);
                        decoders.forEach(parts.components()::destroy);
                    }
                    if (last && endpoints.closed(endpoint)) {
                        parts.components().destroy(endpoint);
                    }
                }
            }
        });
    }
}
