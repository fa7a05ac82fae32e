package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.server.EmbeddedServer;
import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.RequestGate;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.realm.NullRealm;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.tomcat.util.modeler.Registry;
import org.jspecify.annotations.Nullable;

/** Runs an application on Tomcat. */
public final class EmbeddedTomcat implements EmbeddedServer {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Tomcat tomcat = new Tomcat();
    private Purpose purpose = Purpose.PRODUCTION;
    private volatile @Nullable StandardContext context;

    @Override
    public void start(Path workFolder, Purpose given) throws LifecycleException {
        purpose = given;
        // Registering Tomcat's MBeans takes a good part of its start.
        if (System.getProperties().stringPropertyNames().stream()
                .noneMatch(name -> name.startsWith("com.sun.management.jmxremote"))) {
            Registry.disableRegistry();
        }
        // A JVM may have had another Tomcat, whose folder is gone.
        System.clearProperty("catalina.home");
        tomcat.setBaseDir(workFolder.toString());
        tomcat.enableNaming();
        tomcat.getEngine().setRealm(new NullRealm());
        StandardHost host = (StandardHost) tomcat.getHost();
        host.setAutoDeploy(false);
        host.setDeployOnStartup(false);
        host.setCreateDirs(false);
        host.setFailCtxIfServletStartFails(true);
        ErrorReportValve errors = new ErrorReportValve();
        errors.setShowReport(purpose == Purpose.DEVELOPMENT);
        errors.setShowServerInfo(false);
        host.getPipeline().addValve(errors);
        tomcat.start();
    }

    @Override
    public void listen(HttpSettings http, RequestGate gate) {
        if (!http.proxies().isEmpty()) {
            tomcat.getEngine().getPipeline().addValve(new ForwardedValve(http.proxies()));
        }
        Consumer<String> accessLog = http.accessLog();
        if (accessLog != null) {
            tomcat.getEngine().getPipeline().addValve(new AccessLogLines(accessLog));
        }
        for (boolean secure : new boolean[] {false, true}) {
            int port = secure ? http.securePort() : http.port();
            try {
                if (port >= 0) {
                    tomcat.getService().addConnector(new GatedConnector(http, secure, gate, purpose));
                }
            } catch (IllegalArgumentException e) {
                throw http.cannotListen(port, e);
            }
        }
    }

    @Override
    public int port(boolean secure) {
        return connectors()
                .filter(each -> each.getSecure() == secure)
                .mapToInt(Connector::getLocalPort)
                .findFirst()
                .orElse(-1);
    }

    private Stream<Connector> connectors() {
        return Stream.of(tomcat.getService().findConnectors());
    }

    @Override
    public boolean deploy(WebAppLayout application, StartExchange exchange) throws IOException {
        StandardContext made = new LayoutContext(
                application,
                exchange,
                purpose,
                tomcat.getServer().getCatalinaBase().toPath());
        context = made;
        try {
            tomcat.getHost().addChild(made);
        } catch (IllegalStateException e) {
            LOG.getParent()
                    .log(
                            Level.SEVERE,
                            "Tomcat could not start the application",
                            e.getCause() == null ? e : e.getCause());
        }
        if (made.getState() != LifecycleState.STARTED) {
            undeploy();
            return false;
        }
        return true;
    }

    @Override
    public void undeploy() {
        StandardContext ending = context;
        context = null;
        if (ending != null) {
            tomcat.getHost().removeChild(ending);
        }
    }

    @Override
    public void stopAccepting() {
        connectors().forEach(connector -> connector.getProtocolHandler().closeServerSocketGraceful());
    }

    @Override
    public boolean hasSuspendedRequests() {
        StandardContext running = context;
        return running != null && running.getInProgressAsyncCount() > 0;
    }

    @Override
    public void interruptRequests() {
        connectors().forEach(connector -> {
            if (connector.getProtocolHandler().getExecutor() instanceof ExecutorService threads) {
                threads.shutdownNow();
            }
        });
    }

    @Override
    public void close() {
        try {
            undeploy();
            tomcat.stop();
            tomcat.destroy();
        } catch (LifecycleException e) {
            LOG.log(Level.WARNING, "Tomcat has not stopped cleanly", e);
        }
    }
}
