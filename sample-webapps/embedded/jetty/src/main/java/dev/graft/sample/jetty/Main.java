package dev.graft.sample.jetty;

import dev.graft.sample.visits.VisitServlet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.Server;

/** The sample on embedded Jetty. Its annotations module makes it run initializers. */
public final class Main {
    private Main() {}

    /** Takes a port and the folder with the pages. */
    public static void main(String[] arguments) throws Exception {
        int port = Integer.parseInt(arguments[0]);
        Path pages = Path.of(arguments[1]).toRealPath();

        WebAppContext context = new WebAppContext(pages.toString(), "/");
        context.setThrowUnavailableOnStartupException(true);
        context.addServlet(VisitServlet.class, "");

        Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        server.setHandler(context);
        server.setStopAtShutdown(true);
        server.start();
        System.out.println("The sample is at http://localhost:" + port + "/");
    }
}
