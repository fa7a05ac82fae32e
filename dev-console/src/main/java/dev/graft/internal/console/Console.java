package dev.graft.internal.console;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.console.trace.RecentRequests;
import dev.graft.internal.console.trace.TracedProxies;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jboss.weld.serialization.spi.ProxyServices;
import org.jspecify.annotations.Nullable;

/** Switches the console on for one application, in development mode alone. */
public final class Console implements Addon {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private @Nullable Guard guard;

    @Override
    public boolean isEnabled(Settings settings) {
        if (settings.isOn(Setting.DEV)) {
            guard = new Guard(settings);
        }
        return guard != null;
    }

    @Override
    public boolean isConsole() {
        return true;
    }

    @Override
    public void prepare(StartingApplication application) {
        application.services().add(ProxyServices.class, new TracedProxies());
    }

    @Override
    public Runnable start(RunningApplication application) {
        ServletContext context = application.context();
        RecentRequests requests = new RecentRequests(application.requests());
        Api api = new Api(application, requests);
        ServletRegistration.Dynamic servlet =
                context.addServlet("Graft console", new ConsoleServlet(requireNonNull(guard), api));
        if (servlet == null || !servlet.addMapping("/graft/*").isEmpty()) {
            LOG.warning("There is no console, because a servlet of the application is mapped to /graft/*.");
            return () -> {};
        }
        FilterRegistration.Dynamic filter = context.addFilter("Graft tracing", requests);
        filter.setAsyncSupported(true);
        filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST), false, "/*");
        LOG.warning(
                "Development mode is on. It slows the application and shows its insides, so never use it in production."
                        + " The console is at " + application.origin() + Text.plain(context.getContextPath())
                        + "/graft/?token=" + requireNonNull(guard).token());
        return register(api, context);
    }

    private static Runnable register(CountsMXBean counts, ServletContext context) {
        try {
            // Two servers in one JVM can have the same path.
            ObjectName name =
                    new ObjectName("dev.graft:type=Console,context=" + ObjectName.quote(context.getContextPath())
                            + ",id=" + Integer.toHexString(System.identityHashCode(counts)));
            ManagementFactory.getPlatformMBeanServer().registerMBean(counts, name);
            return () -> {
                try {
                    ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
                } catch (JMException e) {
                    LOG.log(Level.FINE, "The console's MXBean was already gone", e);
                }
            };
        } catch (JMException e) {
            LOG.log(Level.WARNING, "The console has no MXBean", e);
            return () -> {};
        }
    }

    @Override
    public void failed(FailureReport report) {
        try {
            // Only its owner can read a temporary file.
            Path file = Files.writeString(Files.createTempFile("graft-failure-", ".html"), FailurePage.of(report));
            LOG.severe("The report is also in " + file.toUri());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
