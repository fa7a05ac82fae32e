package dev.graft.internal.launcher.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.server.EmbeddedServer;
import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.RequestGate;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.server.CustomRequestLog;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/** Runs an application on Jetty, in its environment for Jakarta EE 11. */
public final class EmbeddedJetty implements EmbeddedServer {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String COMBINED = "%{client}a - %u %t \"%r\" %s %{CLF}O \"%{Referer}i\" \"%{User-Agent}i\"";

    private final Server server = new Server();
    private final ContextHandlerCollection contexts = new ContextHandlerCollection();
    private final GateHandler front = new GateHandler(contexts);
    private final Map<Boolean, ServerConnector> connectors = new ConcurrentHashMap<>();
    private Purpose purpose = Purpose.PRODUCTION;
    private Path work = Path.of("");
    private volatile @Nullable WebAppContext context;

    @Override
    public void start(Path workFolder, Purpose given) throws Exception {
        purpose = given;
        work = workFolder;
        server.setHandler(front);
        server.setErrorHandler(TerseErrors.forServer(purpose));
        server.start();
    }

    @Override
    public void listen(HttpSettings http, RequestGate gate) {
        front.open(gate, purpose);
        Consumer<String> accessLog = http.accessLog();
        if (accessLog != null) {
            server.setRequestLog(new CustomRequestLog(accessLog::accept, COMBINED));
        }
        for (boolean secure : new boolean[] {false, true}) {
            int port = secure ? http.securePort() : http.port();
            if (port >= 0) {
                ServerConnector connector = connector(http, secure);
                connector.setPort(port);
                connector.setHost(http.host() == null ? null : http.host().getHostAddress());
                server.addConnector(connector);
                try {
                    connector.start();
                } catch (Exception e) {
                    throw http.cannotListen(port, e);
                }
                connectors.put(secure, connector);
            }
        }
    }

    private ServerConnector connector(HttpSettings http, boolean secure) {
        HttpConfiguration configuration = new HttpConfiguration();
        configuration.setSendServerVersion(false);
        configuration.setSecurePort(http.securePort() > 0 ? http.securePort() : 443);
        if (secure) {
            // Tomcat does not hold the Host header against the certificate either, and a probe comes by address.
            configuration.addCustomizer(new SecureRequestCustomizer(false));
        }
        if (!http.proxies().isEmpty()) {
            configuration.addCustomizer((request, headers) -> ForwardedRequest.of(request, http.proxies()));
        }
        HttpConnectionFactory plain = new HttpConnectionFactory(configuration);
        if (!secure) {
            return new ServerConnector(server, plain);
        }
        SslContextFactory.Server tls = new SslContextFactory.Server();
        tls.setKeyStore(requireNonNull(http.keys()).store());
        tls.setKeyStorePassword(http.keys().password());
        return new ServerConnector(server, new SslConnectionFactory(tls, plain.getProtocol()), plain);
    }

    @Override
    public int port(boolean secure) {
        ServerConnector connector = connectors.get(secure);
        return connector == null ? -1 : connector.getLocalPort();
    }

    @Override
    public boolean deploy(WebAppLayout application, StartExchange exchange) throws Exception {
        WebAppContext made = new LayoutWebApp(application, exchange, purpose, Files.createTempDirectory(work, "jetty"));
        context = made;
        contexts.addHandler(made);
        try {
            made.start();
        } catch (Exception | LinkageError e) {
            LOG.log(Level.FINE, "Jetty has logged this", e);
        }
        if (!made.isAvailable()) {
            undeploy();
            return false;
        }
        contexts.mapContexts();
        return true;
    }

    @Override
    public void undeploy() throws Exception {
        WebAppContext ending = context;
        context = null;
        if (ending != null) {
            try {
                ending.stop();
            } finally {
                contexts.removeHandler(ending);
                ending.destroy();
            }
        }
    }

    @Override
    public void stopAccepting() {
        // Jetty's own way to do this gives each open connection a second to live.
        connectors.values().forEach(connector -> {
            connector.setAccepting(false);
            connector.close();
        });
    }

    @Override
    public boolean hasSuspendedRequests() {
        return front.hasUnfinishedRequests();
    }

    @Override
    public void interruptRequests() {
        front.interrupt();
    }

    @Override
    public void close() {
        try {
            undeploy();
            for (ServerConnector connector : connectors.values()) {
                connector.stop();
            }
            server.stop();
        } catch (Exception e) {
            LOG.log(Level.WARNING, "Jetty has not stopped cleanly", e);
        }
    }
}
