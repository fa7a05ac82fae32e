package dev.graft.it.harness;

import org.jboss.arquillian.container.spi.client.container.ContainerConfiguration;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.HTTPContext;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.arquillian.container.spi.client.protocol.metadata.Servlet;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.shrinkwrap.api.Archive;

/** Arquillian's adapter for all five servers. It deploys to the {@link SharedServer}. */
public final class ArquillianContainer implements DeployableContainer<ArquillianContainer.NoSettings> {
    @Override
    public Class<NoSettings> getConfigurationClass() {
        return NoSettings.class;
    }

    @Override
    public ProtocolDescription getDefaultProtocol() {
        return new ProtocolDescription(System.getProperty("it.protocol", "Local"));
    }

    @Override
    public ProtocolMetaData deploy(Archive<?> war) throws DeploymentException {
        Server server = SharedServer.get();
        String name = Server.nameOf(war.getName());
        long mark = server.process().mark();
        if (!server.tryDeploy(war)) {
            String log = server.process().output(mark);
            server.undeploy(name);
            throw new DeploymentException(log);
        }
        return new ProtocolMetaData()
                .addContext(new HTTPContext("127.0.0.1", server.port())
                        .add(new Servlet("ArquillianServletRunnerEE9", "/" + name)));
    }

    @Override
    public void undeploy(Archive<?> war) {
        SharedServer.get().undeploy(Server.nameOf(war.getName()));
    }

    /** The system property {@code server} is all there is to set. */
    public static final class NoSettings implements ContainerConfiguration {
        @Override
        public void validate() {}
    }

    /** Makes the adapter known to Arquillian. */
    public static final class Registration implements LoadableExtension {
        @Override
        public void register(ExtensionBuilder builder) {
            builder.service(DeployableContainer.class, ArquillianContainer.class);
        }
    }
}
