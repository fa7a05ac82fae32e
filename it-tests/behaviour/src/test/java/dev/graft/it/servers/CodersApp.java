package dev.graft.it.servers;

import dev.graft.it.app.*;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.*;
import jakarta.enterprise.event.Observes;
import jakarta.inject.*;
import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import jakarta.servlet.jsp.tagext.SimpleTagSupport;
import jakarta.websocket.*;
import jakarta.websocket.server.*;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Future;

/** The part of {@link SmokeApp} for servers with WebSocket and JSP. */
public final class CodersApp {
    private CodersApp() {}

    public record Word(String text) {}

    public static class Writing implements Encoder.Text<Word> {
        @Inject
        Scoped.Tool tool;

        @Override
        public String encode(Word word) {
            return word.text() + " " + tool.id();
        }
    }

    public static class Reading implements Decoder.Text<Word> {
        @Inject
        Scoped.Tool tool;

        @Override
        public Word decode(String text) {
            return new Word(tool.id());
        }

        @Override
        public boolean willDecode(String text) {
            return true;
        }
    }

    @ServerEndpoint(value = "/annotated/{name}", encoders = Writing.class, decoders = Reading.class)
    public static class Annotated {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Inject
        Scoped.PerRequest bean;

        @OnMessage
        public Word answer(Word word) {
            return new Word(greeting + " " + bean.id() + " " + word.text());
        }
    }

    public static class Programmatic extends Endpoint {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Inject
        Scoped.PerRequest bean;

        @Override
        public void onOpen(Session session, EndpointConfig config) {
            session.addMessageHandler(Word.class, word -> {
                Future<Void> unused =
                        session.getAsyncRemote().sendObject(new Word(greeting + " " + bean.id() + " " + word.text()));
            });
        }
    }

    @ApplicationScoped
    public static class Registrar {
        void started(@Observes @Initialized(ApplicationScoped.class) ServletContext context)
                throws DeploymentException {
            ((ServerContainer) context.getAttribute(ServerContainer.class.getName()))
                    .addEndpoint(ServerEndpointConfig.Builder.create(Programmatic.class, "/programmatic/{name}")
                            .encoders(List.of(Writing.class))
                            .decoders(List.of(Reading.class))
                            .build());
            context.addFilter("guard", new Guard()).addMappingForUrlPatterns(null, true, "/programmatic/refused");
        }
    }

    public static class Guard extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException {
            response.sendError(403);
        }
    }

    @Dependent
    public static class Witness {
        @Inject
        Scoped.PerSession session;

        @PreDestroy
        void released() {
            Journal.note("released with " + Actions.attempt(session::id));
        }
    }

    /** No server reports the end of this one. */
    @ClientEndpoint
    public static class Client {
        @Inject
        Witness witness;

        @Inject
        Scoped.Tool tool;
    }

    @WebServlet("/client/*")
    public static class Connect extends Actions {
        public String connect(HttpServletRequest request) throws IOException, DeploymentException {
            Client client = new Client();
            ((ServerContainer) getServletContext().getAttribute(ServerContainer.class.getName()))
                    .connectToServer(
                            client,
                            URI.create("ws://127.0.0.1:" + request.getLocalPort() + request.getContextPath()
                                    + "/annotated/self"))
                    .close();
            System.gc();
            return client.tool == null ? "not injected" : client.tool.id();
        }
    }

    public static class Tag extends SimpleTagSupport {
        @Inject
        @Named
        @SuppressWarnings("UnnecessaryAssignment") // Injection has to replace it.
        String greeting = "default";

        @Override
        public void doTag() throws IOException {
            getJspContext().getOut().print(greeting);
        }
    }
}
