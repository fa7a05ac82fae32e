package dev.graft.it.embedded;

import dev.graft.undertow.GraftUndertow;
import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.server.handlers.PathHandler;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentManager;
import java.util.HashMap;
import java.util.Map;

public class EmbeddedUndertow extends Embedder {
    private final Map<String, DeploymentManager> managers = new HashMap<>();
    private Undertow server;

    public static void main(String[] arguments) throws Exception {
        new EmbeddedUndertow().run(arguments);
    }

    /** The second start is of the same deployments. */
    @Override
    protected void start(String how, int port) throws Exception {
        PathHandler paths = Handlers.path();
        for (String path : paths()) {
            DeploymentManager manager = managers.computeIfAbsent(
                    path,
                    name -> Servlets.defaultContainer()
                            .addDeployment(Servlets.deployment()
                                    .setDeploymentName(name)
                                    .setContextPath(name)
                                    .setClassLoader(getClass().getClassLoader())
                                    .addServlet(GraftUndertow.servlet("hello", Hello.class)
                                            .addMapping("/hello"))));
            manager.deploy();
            paths.addPrefixPath(path, manager.start());
        }
        server = Undertow.builder()
                .addHttpListener(port, "127.0.0.1")
                .setHandler(paths)
                .build();
        server.start();
    }

    @Override
    protected void stop() throws Exception {
        server.stop();
        for (DeploymentManager manager : managers.values()) {
            manager.stop();
            manager.undeploy();
        }
    }
}
