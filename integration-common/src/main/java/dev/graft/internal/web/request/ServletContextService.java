package dev.graft.internal.web.request;

import jakarta.servlet.ServletContext;
import org.jboss.weld.bootstrap.api.Service;

/**
 * Gives Weld's services the servlet context, for objects that know only the id of their container.
 *
 * @param context that of the application
 */
public record ServletContextService(ServletContext context) implements Service {
    @Override
    public void cleanup() {}
}
