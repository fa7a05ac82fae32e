package dev.graft.internal.jetty;

import dev.graft.internal.web.access.SocketConnection;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionIdListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes its caller from a socket whose HTTP session has ended. Tomcat closes such a socket, and Jetty leaves it open. */
final class SocketLogins implements HttpSessionListener, HttpSessionIdListener {
    private final Map<SocketConnection, String> sessionIds = new ConcurrentHashMap<>();

    void opened(SocketConnection connection, @Nullable RequestState handshake) {
        HttpSession session = handshake != null && connection.hasLogin()
                ? handshake.serverRequest().getSession(false)
                : null;
        if (session != null) {
            sessionIds.put(connection, session.getId());
        }
    }

    void closed(SocketConnection connection) {
        sessionIds.remove(connection);
    }

    @Override
    public void sessionIdChanged(HttpSessionEvent event, String oldId) {
        sessionIds.replaceAll(
                (connection, id) -> id.equals(oldId) ? event.getSession().getId() : id);
    }

    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        sessionIds.forEach((connection, id) -> {
            if (id.equals(event.getSession().getId())) {
                connection.endLogin();
            }
        });
    }
}
