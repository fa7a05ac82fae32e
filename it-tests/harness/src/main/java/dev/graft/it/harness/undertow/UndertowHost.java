package dev.graft.it.harness.undertow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import jakarta.servlet.ServletException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Deploys and undeploys unpacked WARs as standard input tells it, each on a class loader of its own. */
public final class UndertowHost {
    private final PathHandler paths = Handlers.path();
    private final Map<Path, DeploymentManager> running = new ConcurrentHashMap<>();

    private UndertowHost() {}

    public static void main(String[] arguments) throws IOException {
        UndertowHost host = new UndertowHost();
        Undertow.builder()
                .addHttpListener(Integer.parseInt(arguments[0]), "127.0.0.1")
                .setWorkerThreads(64)
                .setHandler(host.paths)
                .build()
                .start();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> host.running.keySet().forEach(host::undeploy)));
        System.err.println("@@ listening");
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = commands.readLine(); line != null; line = commands.readLine()) {
            Path folder = Path.of(line.substring(line.indexOf(' ') + 1));
            System.err.println("@@ " + (line.startsWith("deploy") ? host.deploy(folder) : host.undeploy(folder)));
        }
    }

    private boolean deploy(Path folder) {
        String name = folder.getFileName().toString();
        try {
            DeploymentInfo deployment = Servlets.deployment()
                    .setDeploymentName(name)
                    .setContextPath("/" + name)
                    .setClassLoader(loaderFor(folder))
                    .setResourceManager(new PathResourceManager(folder))
                    .setIdentityManager(new Users());
            if (System.getProperty("sessions") != null) {
                deployment.setSessionPersistenceManager(new SessionFile(Path.of(System.getProperty("sessions"), name)));
            }
            new Declarations(deployment).read(folder);
            DeploymentManager manager = Servlets.defaultContainer().addDeployment(deployment);
            manager.deploy();
            paths.addPrefixPath("/" + name, manager.start());
            running.put(folder, manager);
            return true;
        } catch (Exception e) {
            Logger.getGlobal().log(Level.SEVERE, "Cannot deploy " + name, e);
            return false;
        }
    }

    private boolean undeploy(Path folder) {
        DeploymentManager manager = running.remove(folder);
        if (manager != null) {
            paths.removePrefixPath("/" + folder.getFileName());
            try (URLClassLoader loader =
                    (URLClassLoader) manager.getDeployment().getDeploymentInfo().getClassLoader()) {
                DeploymentInfo deployment = manager.getDeployment().getDeploymentInfo();
                manager.stop();
                manager.undeploy();
                Servlets.defaultContainer().removeDeployment(deployment);
                // Its thread, which watches the folder, would keep the application.
                deployment.getResourceManager().close();
            } catch (ServletException | IOException e) {
                throw new IllegalStateException(e);
            }
        }
        return manager != null;
    }

    private static URLClassLoader loaderFor(Path folder) throws IOException {
        List<URL> urls = new ArrayList<>(
                List.of(folder.resolve("WEB-INF/classes").toUri().toURL()));
        try (Stream<Path> jars = Files.list(folder.resolve("WEB-INF/lib"))) {
            for (Path jar : jars.sorted().toList()) {
                urls.add(jar.toUri().toURL());
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), UndertowHost.class.getClassLoader()) {
            /** Maven would give an embedder the JBoss Logging that the application asks for, and not Undertow's. */
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.startsWith("org.jboss.logging.") || findResource("org/jboss/logging/Logger.class") == null) {
                    return super.loadClass(name, resolve);
                }
                synchronized (getClassLoadingLock(name)) {
                    Class<?> loaded = findLoadedClass(name);
                    return loaded != null ? loaded : findClass(name);
                }
            }
        };
    }
}
