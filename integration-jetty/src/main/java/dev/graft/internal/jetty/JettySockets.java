package dev.graft.internal.jetty;

import static dev.graft.internal.jetty.Jetty.pass;
import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.OpenEndpoints;
import dev.graft.internal.server.Installation;
import dev.graft.internal.web.access.SocketConnection;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts a request context around each callback of a WebSocket endpoint, and destroys the endpoint, which Jetty never does. */
final class JettySockets {
    private static final String CORE = "org.eclipse.jetty.websocket.core.";
    private static final Set<String> CALLBACKS = Set.of("onOpen", "onFrame", "onError", "onClosed");
    private static final byte PING = 9;
    private static final Pattern DUMPED_PATH = Pattern.compile("UriTemplatePathSpec@\\w+(?:\\{(?:\\w+,)?(/.*?)}=)?");

    private final Jetty handler;
    private final Installation parts;
    private final JettyComponents components;
    private final SocketLogins logins;
    private final OpenEndpoints endpoints = new OpenEndpoints();

    JettySockets(Jetty handler, Installation parts, JettyComponents components, SocketLogins logins) {
        this.logins = logins;
        this.components = components;
        this.handler = handler;
        this.parts = parts;
    }

    /** Wraps the endpoints that are mapped by now. */
    void wrapMapped() {
        Object attribute = handler.call("getAttribute", CORE + "server.WebSocketMappings");
        if (attribute == null) {
            return;
        }
        Jetty mappings = new Jetty(attribute);
        for (Object path : pathsOf(mappings)) {
            Object creator = mappings.call("getWebSocketCreator", path);
            if (Jetty.is(creator, "JakartaWebSocketCreator")) {
                Object jettys = mappings.get("getWebSocketNegotiator", path).target();
                mappings.call("addMapping", path, negotiator(withSessionBeans(requireNonNull(creator), jettys)));
            }
        }
    }

    private static List<Object> pathsOf(Jetty mappings) {
        Jetty table = mappings.field("mappings");
        if (table != null) {
            return table.list("getMappings").stream()
                    .map(mapping -> mapping.get("getPathSpec").target())
                    .toList();
        }
        // No method lists them, but the dump does.
        return DUMPED_PATH
                .matcher(String.valueOf(mappings.call("dump")))
                .results()
                .map(path -> mappings.get(
                                "parsePathSpec", "uri-template|" + requireNonNull(path.group(1), path.group()))
                        .target())
                .toList();
    }

    /** A negotiator like the given one, which has a reference in place of a plain object of a session bean's class. */
    private Object withSessionBeans(Object creator, Object negotiator) {
        Object swapping = handler.implement(CORE + "server.WebSocketCreator", (method, arguments) -> {
            Object configured = pass(creator, method, arguments);
            Class<?> type = configured == null
                    ? null
                    : new Jetty(configured).get("getRawEndpoint").target().getClass();
            return type == null || !parts.components().isSessionBean(type)
                    ? configured
                    : Jetty.construct(
                                    requireNonNull(configured).getClass(),
                                    parts.components().create(type),
                                    new Jetty(configured).get("getConfig").target())
                            .target();
        });
        Object frameHandlers = new Jetty(parts.requests().servletContext())
                .get("getAttribute", "jakarta.websocket.server.ServerContainer")
                .get("getFrameHandlerFactory")
                .target();
        return new Jetty(handler.type(CORE + "server.WebSocketNegotiator"))
                .get("from", swapping, frameHandlers, negotiator)
                .target();
    }

    private Object negotiator(Object jettys) {
        return handler.implement(
                CORE + "server.WebSocketNegotiator",
                (method, arguments) -> method.getName().equals("negotiate")
                        ? negotiate(jettys, method, arguments)
                        : pass(jettys, method, arguments));
    }

    private @Nullable Object negotiate(Object jettys, Method method, Object[] arguments) throws Throwable {
        List<Object> undecided = new ArrayList<>();
        components.postponeInto(undecided);
        Object frames;
        try {
            frames = pass(jettys, method, arguments);
        } finally {
            components.postponeInto(null);
        }
        if (frames == null) {
            return null;
        }
        for (Object endpoint : undecided) {
            components.decorate(endpoint, isMadeByJetty(new Jetty(frames)));
        }
        return frameHandler(frames);
    }

    private static boolean isMadeByJetty(Jetty frames) throws NoSuchMethodException {
        return frames.get("getEndpointConfig")
                .get("getConfigurator")
                .target()
                .getClass()
                .getMethod("getEndpointInstance", Class.class)
                .getDeclaringClass()
                .getName()
                .matches("(jakarta\\.websocket|org\\.eclipse\\.jetty)\\..*");
    }

    private Object frameHandler(Object jettys) {
        Object endpoint = new Jetty(jettys).get("getEndpoint").target();
        Method opCode = handler.method(CORE + "Frame", "getOpCode");
        endpoints.opened(endpoint);
        SocketConnection connection = new SocketConnection(parts.states());
        logins.opened(connection, parts.requests().current());
        Collection<Object> decoders = new ConcurrentLinkedQueue<>();
        return handler.implement(CORE + "FrameHandler", (method, arguments) -> {
            String name = method.getName();
            if (!CALLBACKS.contains(name)
                    || (name.equals("onFrame") && opCode.invoke(arguments[0]).equals(PING))) {
                return pass(jettys, method, arguments);
            }
            try (SocketConnection.Callback callback = connection.openCallback()) {
                Collection<Object> outer = components.coders().noteDecodersIn(decoders);
                try {
                    return pass(jettys, method, arguments);
                } finally {
                    components.coders().noteDecodersIn(outer);
                    if (name.equals("onClosed")) {
                        logins.closed(connection);
                        decoders.forEach(parts.components()::destroy);
                    }
                    if (name.equals("onClosed") && endpoints.closed(endpoint)) {
                        parts.components().destroy(endpoint);
                    }
                }
            }
        });
    }
}
