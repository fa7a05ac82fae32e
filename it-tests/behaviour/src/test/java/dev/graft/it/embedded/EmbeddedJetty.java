package dev.graft.it.embedded;

import dev.graft.GraftInitializer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

public class EmbeddedJetty extends Embedder {
    private Server server;

    public static void main(String[] arguments) throws Exception {
        new EmbeddedJetty().run(arguments);
    }

    /** The second start is of the same objects. */
    @Override
    protected void start(String how, int port) throws Exception {
        if (server == null) {
            ContextHandlerCollection contexts = new ContextHandlerCollection();
            for (String path : paths()) {
                ServletContextHandler context = how.equals("WebAppContext")
                        ? new WebAppContext(
                                Files.createDirectories(Path.of("pages"))
                                        .toAbsolutePath()
                                        .toString(),
                                path)
                        : new ServletContextHandler(path, ServletContextHandler.SESSIONS);
                if (how.equals("ServletContextHandler")) {
                    context.addServletContainerInitializer(new GraftInitializer());
                }
                context.addServlet(Hello.class, "/hello");
                contexts.addHandler(context);
            }
            server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            server.setHandler(contexts);
        }
        server.start();
    }

    @Override
    protected void stop() throws Exception {
        server.stop();
    }
}
