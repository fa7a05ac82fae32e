package dev.graft.internal.server;

import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.web.request.ServerBehaviour;
import jakarta.servlet.ServletContext;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.naming.NamingException;

/** What the Servlet API alone allows: the contexts, from Graft's filter inward. */
public final class UnknownServer implements ServerAdapter {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final ServletContext context;

    public UnknownServer(ServletContext context) {
        this.context = context;
    }

    @Override
    public ServerBehaviour behaviour() {
        return new ServerBehaviour() {};
    }

    @Override
    public ServerInjection injection() {
        return ServerInjection.NONE;
    }

    @Override
    public boolean writeNames(NameWriter writer) {
        try {
            writer.write();
            return true;
        } catch (NamingException e) {
            LOG.log(Level.FINE, "This server's JNDI is read-only", e);
            return false;
        }
    }

    @Override
    public void install(Installation installation) {
        LOG.warning("Graft has no adapter for " + context.getServerInfo() + ". The contexts work in filters and"
                + " servlets, and CDI.current() finds beans. Missing: injection into servlets, filters and listeners,"
                + " contexts in request and session listeners, and the BeanManager in a read-only JNDI. On Tomcat, Jetty or Undertow, add graft-tomcat,"
                + " graft-jetty or graft-undertow.");
        installation.firstListeners().forEach(context::addListener);
        context.addListener(installation.lastListener());
    }
}
