package dev.graft.it.frameworks;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.websocket.CloseReason;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.PathParam;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.io.UncheckedIOException;

final class SocketApp {
    private static volatile Session latest;

    private SocketApp() {}

    /** What every kind of endpoint does. */
    @Dependent
    public static class Behaviour {
        @Inject
        Scoped.Ids ids;

        @Inject
        Scoped.Tool tool;

        void open(Session session) {
            latest = session;
            ids.note("open " + tool.id());
        }

        String answer(String message) {
            if (message.equals("fail")) {
                throw new IllegalStateException("asked to fail");
            }
            return tool.id() + " " + ids.all();
        }
    }

    @ServerEndpoint("/annotated/{name}")
    public static class Annotated {
        @Inject
        Behaviour behaviour;

        @OnOpen
        public void open(Session session, @PathParam("name") String name) {
            Journal.note("name " + name);
            behaviour.open(session);
        }

        @OnMessage
        public String message(String message) {
            return behaviour.answer(message);
        }

        @OnError
        public void error(Throwable failure) {
            behaviour.ids.note("error");
        }

        @OnClose
        public void close() {
            behaviour.ids.note("close");
        }
    }

    @ServerEndpoint(value = "/configured/{name}", configurator = Handshake.class)
    public static class Configured extends Annotated {}

    public static class Handshake extends ServerEndpointConfig.Configurator {
        @Override
        public <T> T getEndpointInstance(Class<T> type) throws InstantiationException {
            return super.getEndpointInstance(type);
        }

        @Override
        public void modifyHandshake(ServerEndpointConfig config, HandshakeRequest request, HandshakeResponse response) {
            Journal.note("handshake");
        }
    }

    public static class Programmatic extends Endpoint {
        @Inject
        Behaviour behaviour;

        @Override
        public void onOpen(Session session, EndpointConfig config) {
            session.addMessageHandler(String.class, message -> {
                try {
                    session.getBasicRemote().sendText(behaviour.answer(message));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            behaviour.open(session);
        }

        @Override
        public void onError(Session session, Throwable failure) {
            behaviour.ids.note("error");
        }

        @Override
        public void onClose(Session session, CloseReason reason) {
            behaviour.ids.note("close");
        }
    }

    @WebListener
    public static class Registrar implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            try {
                ((ServerContainer) event.getServletContext().getAttribute(ServerContainer.class.getName()))
                        .addEndpoint(ServerEndpointConfig.Builder.create(Programmatic.class, "/programmatic/{name}")
                                .build());
            } catch (DeploymentException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @WebServlet("/do/*")
    public static class Admin extends Actions {
        @Inject
        Scoped.Ids ids;

        public String kick() throws IOException {
            String before = ids.all();
            latest.close();
            return before + "\n" + ids.all();
        }
    }
}
