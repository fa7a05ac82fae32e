package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.OpenEndpoints;
import dev.graft.internal.context.CallbackRequest;
import dev.graft.internal.server.Installation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a request context around each callback of a WebSocket endpoint, and destroys the endpoint, which Jetty never does. */
final class JettySockets {
    private static final String CORE = "org.eclipse.jetty.websocket.core.";
    private static final Set<String> CALLBACKS = Set.of("onOpen", "onFrame", "onError", "onClosed");
    private static final byte PING = 9;

    private final Jetty handler;
    private final Installation parts;
    private final OpenEndpoints endpoints = new OpenEndpoints();

    JettySockets(Jetty handler, Installation parts) {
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
        for (Jetty mapping : mappings.field("mappings").list("getMappings")) {
            Object path = mapping.get("getPathSpec").target();
            if (Jetty.is(mappings.call("getWebSocketCreator", path), "JakartaWebSocketCreator")) {
                mappings.call(
                        "addMapping",
                        path,
                        negotiator(mapping.get("getResource").target()));
            }
        }
    }

    private Object negotiator(Object jettys) {
        return handler.implement(CORE + "server.WebSocketNegotiator", (method, arguments) -> {
            Object result = pass(jettys, method, arguments);
            return result != null && method.getName().equals("negotiate") ? frameHandler(result) : result;
        });
    }

    private Object frameHandler(Object jettys) {
        Object endpoint = new Jetty(jettys).get("getEndpoint").target();
        Method opCode = handler.method(CORE + "Frame", "getOpCode");
        endpoints.opened(endpoint);
        return handler.implement(CORE + "FrameHandler", (method, arguments) -> {
            String name = method.getName();
            if (!CALLBACKS.contains(name)
                    || (name.equals("onFrame") && opCode.invoke(arguments[0]).equals(PING))) {
                return pass(jettys, method, arguments);
            }
            try (CallbackRequest request = new CallbackRequest(parts.contexts())) {
                try {
                    return pass(jettys, method, arguments);
                } finally {
                    if (name.equals("onClosed") && endpoints.closed(endpoint)) {
                        parts.components().destroy(endpoint);
                    }
                }
            }
        });
    }

    private static @Nullable Object pass(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
