package dev.graft.sample.greeters.page;

import dev.graft.osgi.ServiceChange;
import dev.graft.sample.greeters.api.Greeter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.servlet.ServletContext;
import java.util.logging.Logger;
import org.osgi.framework.BundleContext;

/** Writes to the log where the page is, and which greeters come and go. */
@ApplicationScoped
public class Announcements {
    private static final Logger LOG = Logger.getLogger(Announcements.class.getName());

    void served(@Observes @Initialized(ApplicationScoped.class) ServletContext web, BundleContext bundle) {
        LOG.info("The sample is at http://localhost:" + bundle.getProperty("org.osgi.service.http.port")
                + web.getContextPath() + "/");
    }

    void arrived(@Observes ServiceChange.Arrived<Greeter> event) {
        LOG.info("A greeter for " + event.properties().get("lang") + " has arrived");
    }

    void leaving(@Observes ServiceChange.Leaving<Greeter> event) {
        LOG.info("The greeter for " + event.properties().get("lang") + " is leaving");
    }
}
