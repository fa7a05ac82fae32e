package dev.graft.it.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import dev.graft.it.discovery.NamedBeans;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;

/** A program that embeds a server. It stops it and starts it again for each line on standard input. */
public abstract class Embedder {
    /** Has a constructor that only Graft can call, and an interceptor. */
    @Logged
    public static class Hello extends HttpServlet {
        private final Scoped.Ids ids;

        @Inject
        Scoped.PerApplication application;

        @Inject
        Hello(Scoped.Ids ids) {
            this.ids = ids;
        }

        @Override
        public void service(ServletRequest request, ServletResponse response) throws IOException {
            if (request.getParameter("beans") != null) {
                response.getWriter().print(NamedBeans.list(CDI.current().getBeanManager()));
                return;
            }
            if (request.getParameter("named") != null) {
                response.getWriter()
                        .print(CDI.current()
                                .select(NamedLiteral.of(request.getParameter("named")))
                                .get());
                return;
            }
            boolean current =
                    CDI.current().select(Scoped.PerApplication.class).get().id().equals(application.id());
            response.getWriter().print(ids.all() + " " + application.id() + " " + current);
        }
    }

    protected static List<String> paths() {
        return List.of(System.getProperty("paths", "/one,/two").split(",", -1));
    }

    protected abstract void start(String how, int port) throws Exception;

    protected abstract void stop() throws Exception;

    protected final void run(String[] arguments) throws Exception {
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        do {
            start(arguments[0], Integer.parseInt(arguments[1]));
            System.err.println("@@ started");
            commands.readLine();
            stop();
        } while (commands.readLine() != null);
    }
}
