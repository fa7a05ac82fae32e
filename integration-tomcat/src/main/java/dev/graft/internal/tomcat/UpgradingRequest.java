package dev.graft.internal.tomcat;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.component.OpenEndpoints;
import dev.graft.internal.state.ApplicationStates;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpUpgradeHandler;
import java.io.IOException;
import org.apache.tomcat.InstanceManager;

/** A request that asks for another protocol. If that turns out to be WebSocket, Graft's handler takes the connection. */
final class UpgradingRequest extends HttpServletRequestWrapper {
    private final Sockets sockets;

    UpgradingRequest(HttpServletRequest request, Sockets sockets) {
        super(request);
        this.sockets = sockets;
    }

    @Override
    public <T extends HttpUpgradeHandler> T upgrade(Class<T> type) throws IOException, ServletException {
        // By name, since an embedded Tomcat may lack WebSocket.
        return type.getName().equals("org.apache.tomcat.websocket.server.WsHttpUpgradeHandler")
                ? type.cast(SocketHandler.upgrade((HttpServletRequest) getRequest(), sockets))
                : super.upgrade(type);
    }

    /** What the WebSocket connections of one application share. */
    record Sockets(
            ApplicationStates states,
            ComponentInjector components,
            InstanceManager instances,
            OpenEndpoints endpoints) {}
}
