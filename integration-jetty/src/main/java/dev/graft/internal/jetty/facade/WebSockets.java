package dev.graft.internal.jetty.facade;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.Invocations;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The WebSocket endpoints that a context has mapped, and the steps by which Jetty opens a connection to one. */
public final class WebSockets {
    private static final String CORE = "websocket.core.";
    private static final Set<String> CALLBACKS = Set.of("onOpen", "onFrame", "onError", "onClosed");
    private static final byte PING = 9;
    private static final Pattern DUMPED_PATH = Pattern.compile("UriTemplatePathSpec@\\w+(?:\\{(?:\\w+,)?(/.*?)}=)?");

    private final Jetty jetty;
    private final ServletTypes.ServletContextHandler context;
    private final WebSocketMappings mappings;
    private final Class<?> frameHandler;
    private final Method opCode;

    private WebSockets(Jetty jetty, ServletTypes.ServletContextHandler context, WebSocketMappings mappings) {
        this.jetty = jetty;
        this.context = context;
        this.mappings = mappings;
        this.frameHandler = jetty.type(CORE + "FrameHandler");
        this.opCode = jetty.method(jetty.type(CORE + "Frame"), "getOpCode");
    }

    /** Null for a context that has none. */
    public static @Nullable WebSockets of(Jetty jetty, ServletTypes.ServletContextHandler context) {
        Object mappings = context.getAttribute("org.eclipse.jetty." + CORE + "server.WebSocketMappings");
        return mappings == null ? null : new WebSockets(jetty, context, jetty.view(WebSocketMappings.class, mappings));
    }

    /** Has the handshakes of all Jakarta endpoints that are mapped by now go through these hooks. */
    public void wrapMapped(Handshakes hooks) {
        for (Object path : paths()) {
            Object creator = mappings.getWebSocketCreator(path);
            if (creator != null && Jetty.is(JakartaWebSocketCreator.class, creator)) {
                Object jettys = withEndpointsOf(hooks, creator, mappings.getWebSocketNegotiator(path));
                mappings.addMapping(
                        path,
                        Jetty.implement(
                                jetty.type(CORE + "server.WebSocketNegotiator"),
                                (method, arguments) -> method.getName().equals("negotiate")
                                        ? hooks.negotiate(() -> {
                                            Object frames = Invocations.invoke(method, jettys, arguments);
                                            return frames == null
                                                    ? null
                                                    : jetty.view(JakartaWebSocketFrameHandler.class, frames);
                                        })
                                        : Invocations.invoke(method, jettys, arguments)));
            }
        }
    }

    private List<Object> paths() {
        Object table = jetty.field(mappings.target().getClass(), "mappings", mappings.target());
        if (table != null) {
            return jetty.view(PathMappings.class, table).getMappings().stream()
                    .map(MappedResource::getPathSpec)
                    .toList();
        }
        // No method lists them, but the dump does.
        return DUMPED_PATH
                .matcher(mappings.dump())
                .results()
                .map(path -> mappings.parsePathSpec("uri-template|" + requireNonNull(path.group(1), path.group())))
                .toList();
    }

    /** A negotiator like the given one, whose endpoints the hooks may replace. */
    private Object withEndpointsOf(Handshakes hooks, Object creator, Object negotiator) {
        Object replacing = Jetty.implement(jetty.type(CORE + "server.WebSocketCreator"), (method, arguments) -> {
            Object made = Invocations.invoke(method, creator, arguments);
            if (made == null) {
                return null;
            }
            ConfiguredEndpoint configured = jetty.view(ConfiguredEndpoint.class, made);
            Object other = hooks.inPlaceOf(
                    configured.getRawEndpoint(), jetty.view(ServerEndpointConfig.class, configured.getConfig()));
            return other == null
                    ? made
                    : jetty.another(ConfiguredEndpoint.class, configured, other, configured.getConfig())
                            .target();
        });
        Object container = context.getServletContext().getAttribute("jakarta.websocket.server.ServerContainer");
        return jetty.statics(WebSocketNegotiator.class, CORE + "server.")
                .from(
                        replacing,
                        jetty.view(JakartaWebSocketServerContainer.class, container)
                                .getFrameHandlerFactory(),
                        negotiator);
    }

    /** A frame handler that has each call which can reach the endpoint made through {@code around}. */
    public Object aroundCallbacks(JakartaWebSocketFrameHandler frames, AroundCallback around) {
        Object jettys = frames.target();
        return Jetty.implement(frameHandler, (method, arguments) -> {
            String name = method.getName();
            if (!CALLBACKS.contains(name)
                    || (name.equals("onFrame") && opCode.invoke(arguments[0]).equals(PING))) {
                return Invocations.invoke(method, jettys, arguments);
            }
            return around.run(() -> Invocations.invoke(method, jettys, arguments), name.equals("onClosed"));
        });
    }

    public interface Handshakes {
        /** What is to serve a connection in place of an endpoint that has just been made, or null to keep it. */
        @Nullable
        Object inPlaceOf(Object endpoint, ServerEndpointConfig config) throws NoSuchMethodException;

        /** Returns the frame handler of the connection. Jetty's own gives null for a handshake that is refused. */
        @Nullable
        Object negotiate(Callable<@Nullable JakartaWebSocketFrameHandler> jettys) throws Exception;
    }

    public interface AroundCallback {
        /** {@code last} says that the connection has closed. */
        @Nullable
        Object run(Callable<@Nullable Object> callback, boolean last) throws Exception;
    }

    public interface JakartaWebSocketFrameHandler extends Mirror {
        Object getEndpoint();

        ServerEndpointConfig getEndpointConfig();
    }

    public interface ServerEndpointConfig extends Mirror {
        Object getConfigurator();
    }

    public interface WebSocketMappings extends Mirror {
        @Nullable
        Object getWebSocketCreator(Object path);

        Object getWebSocketNegotiator(Object path);

        void addMapping(Object path, Object negotiator);

        Object parsePathSpec(String path);

        String dump();
    }

    public interface PathMappings extends Mirror {
        List<MappedResource> getMappings();
    }

    public interface MappedResource extends Mirror {
        Object getPathSpec();
    }

    public interface JakartaWebSocketCreator extends Mirror {}

    public interface ConfiguredEndpoint extends Mirror {
        Object getRawEndpoint();

        Object getConfig();
    }

    public interface JakartaWebSocketServerContainer extends Mirror {
        Object getFrameHandlerFactory();
    }

    /** The static methods. */
    public interface WebSocketNegotiator extends Mirror {
        Object from(Object creator, Object frameHandlers, Object customizer);
    }
}
