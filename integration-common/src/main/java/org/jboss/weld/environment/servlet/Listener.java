package org.jboss.weld.environment.servlet;

import dev.graft.internal.web.request.Requests;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.util.logging.Logger;

/** Starts nothing. It fails the deployment, with advice, if the server has not run Graft's initializer. */
public class Listener implements ServletContextListener {
    @Override
    public void contextInitialized(ServletContextEvent event) {
        Requests.of(event.getServletContext());
        Logger.getLogger("dev.graft")
                .info("Graft has no need of the listener " + getClass().getName() + ". It can be removed.");
    }
}
