package dev.graft.tck;

import dev.graft.it.harness.ArquillianContainer;
import dev.graft.it.harness.Server;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.HTTPContext;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.arquillian.container.spi.client.protocol.metadata.Servlet;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Deploys the TCK's archives, and carries the type of a failed start's exception out of the server's process. */
public final class TckContainer implements DeployableContainer<ArquillianContainer.NoSettings> {
    private static final Pattern CAUSE = Pattern.compile("Caused by:\\s+([\\w.$]+)");

    private final ArquillianContainer server = new ArquillianContainer();

    @Override
    public Class<ArquillianContainer.NoSettings> getConfigurationClass() {
        return server.getConfigurationClass();
    }

    @Override
    public ProtocolDescription getDefaultProtocol() {
        return server.getDefaultProtocol();
    }

    @Override
    public void start() {
        TckServer.get();
    }

    @Override
    public ProtocolMetaData deploy(Archive<?> archive) throws DeploymentException {
        if (!(archive instanceof WebArchive)) {
            throw new DeploymentException(archive.getName() + " is not a WAR");
        }
        WebArchive war = withShortName(archive);
        try {
            ProtocolMetaData deployed = server.deploy(TestArchives.complete(war));
            // Some tests ask for the application's URL by the name of their servlet's class.
            deployed.getContexts(HTTPContext.class)
                    .forEach(http -> http.add(new Servlet("Servlet", "/" + Server.nameOf(war.getName()))));
            return deployed;
        } catch (DeploymentException e) {
            String log = e.getMessage();
            throw new DeploymentException(log.replaceAll("(?m)^\\s+at .*\\R", ""), cause(log));
        }
    }

    /** The CDI exceptions in the cause chain of Graft's failure. Null if there is none, which no test expects. */
    private static RuntimeException cause(String log) {
        int failure = log.indexOf("Exception: Graft could not start");
        RuntimeException chain = null;
        for (MatchResult cause : CAUSE.matcher(failure < 0 ? "" : log.substring(failure))
                .results()
                .toList()) {
            if (isA(cause.group(1), DefinitionException.class)) {
                chain = new DefinitionException(cause.group(1), chain);
            } else if (isA(cause.group(1), jakarta.enterprise.inject.spi.DeploymentException.class)) {
                chain = new jakarta.enterprise.inject.spi.DeploymentException(cause.group(1), chain);
            }
        }
        return chain;
    }

    private static boolean isA(String className, Class<?> type) {
        try {
            return type.isAssignableFrom(Class.forName(className, false, TckContainer.class.getClassLoader()));
        } catch (ClassNotFoundException ofTheServer) {
            return false;
        }
    }

    @Override
    public void undeploy(Archive<?> archive) {
        server.undeploy(withShortName(archive));
    }

    /** Jetty puts the name twice into that of a folder, which the file system limits. */
    private static WebArchive withShortName(Archive<?> archive) {
        String name = archive.getName();
        return name.length() <= 100
                ? archive.as(WebArchive.class)
                : ShrinkWrap.create(WebArchive.class, name.substring(name.length() - 100))
                        .merge(archive);
    }

    /** Puts this adapter in the place of the harness's. */
    public static final class Registration implements LoadableExtension {
        @Override
        public void register(ExtensionBuilder builder) {
            builder.override(DeployableContainer.class, ArquillianContainer.class, TckContainer.class);
        }
    }
}
