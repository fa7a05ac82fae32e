package dev.graft.internal.console;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.console.trace.RecentRequests;
import dev.graft.internal.console.trace.TracedEvents;
import dev.graft.internal.console.trace.TracedProxies;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.internal.weld.EventTracer;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import dev.graft.spi.StartingApplication;
import dev.graft.spi.WebAddon;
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
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Switches the console on for one application, in development mode alone. */
public final class ConsoleAddon implements BundledAddon, WebAddon {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final Setting DEVELOPMENT = Setting.flag("graft.dev");

    private @Nullable ConsoleGuard guard;

    @Override
    public String name() {
        return "graft-console";
    }

    @Override
    public List<Setting> settings() {
        return List.of(DEVELOPMENT, ConsoleGuard.TOKEN, ConsoleGuard.ADDRESSES);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name());
    }

    @Override
    public boolean isEnabled(Settings settings) {
        if (settings.isOn(DEVELOPMENT)) {
            guard = new ConsoleGuard((ApplicationSettings) settings);
        }
        return guard != null;
    }

    @Override
    public void prepare(StartingApplication starting) {
        ApplicationSetup application = ApplicationSetup.of(starting);
        application.contributions().rewriteProxies(new TracedProxies());
        application.addService(EventTracer.class, new TracedEvents());
    }

    @Override
    public Runnable serve(RunningApplication running, ServletContext context) {
        ApplicationModel application = ApplicationModel.of(running);
        WebSite site = WebSite.of(running);
        RecentRequests requests = new RecentRequests(site.requests());
        Api api = new Api(application, site, requests);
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
                        + " The console is at " + site.origin() + Text.plain(context.getContextPath())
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
