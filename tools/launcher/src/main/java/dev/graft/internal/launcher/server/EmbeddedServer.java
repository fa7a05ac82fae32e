package dev.graft.internal.launcher.server;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.support.LaunchException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/** Tomcat or Jetty, with at most one application at {@code /}. A class path has one of them, as a service. */
public interface EmbeddedServer extends AutoCloseable {
    static EmbeddedServer find() {
        List<ServiceLoader.Provider<EmbeddedServer>> all =
                ServiceLoader.load(EmbeddedServer.class, EmbeddedServer.class.getClassLoader()).stream()
                        .toList();
        if (all.size() != 1) {
            throw new LaunchException("The class path has " + all.size()
                    + " servers. Give it either dev.graft:graft-launcher-tomcat or dev.graft:graft-launcher-jetty.");
        }
        return all.get(0).get();
    }

    /** Call it first. It opens no port. */
    void start(Path workFolder, Purpose purpose) throws Exception;

    /** Opens the ports. Each request passes the gate before the server looks for the application. */
    void listen(HttpSettings http, RequestGate gate) throws Exception;

    /** The port of HTTP, or that of HTTPS. It is -1 if there is none. */
    int port(boolean secure);

    /** Returns whether the application has started. If not, the reason is in the log and nothing is left of it. */
    boolean deploy(WebAppLayout application, StartExchange exchange) throws Exception;

    /** Does nothing if there is no application. */
    void undeploy() throws Exception;

    /** Closes the ports, and leaves the connections that are open. */
    void stopAccepting() throws Exception;

    /** Whether a request goes on that has left the gate, as an asynchronous one does. */
    boolean hasSuspendedRequests();

    /** Interrupts the requests that are running. */
    void interruptRequests();

    @Override
    void close();
}
