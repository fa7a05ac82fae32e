package dev.graft.internal.osgi.web;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.Application;
import dev.graft.internal.boot.ServletHost;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.container.StartInProgress;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.osgi.call.SerialUpdate;
import dev.graft.internal.state.ThreadGuard;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Adds the Servlet beans to a bundle's container, and keeps its components registered while there is a whiteboard. */
final class WebHost extends ServletHost {
    private static final String WHITEBOARD = "org.osgi.service.servlet.runtime.HttpServiceRuntime";

    private final BundleContext bundle;
    private final Application application;
    private final ApplicationContainer container;
    private final DeclaredComponents declared;
    private final CurrentContext context;
    private final Map<Long, ServiceReference<?>> whiteboards = new ConcurrentHashMap<>();
    private final SerialUpdate turns = new SerialUpdate("Serving a bundle on the HTTP Whiteboard", this::update);
    private final Whiteboards tracker;
    private @Nullable WebBundle web;
    private volatile boolean ended;

    // Only the thread that has the turn uses these two.
    private @Nullable Long chosen;
    private @Nullable Registrations registered;

    WebHost(
            BundleContext bundle,
            Application application,
            ApplicationContainer container,
            DeclaredComponents declared) {
        this.bundle = bundle;
        this.application = application;
        this.container = container;
        this.declared = declared;
        this.context = new CurrentContext(application.displayName());
        this.tracker = new Whiteboards();
    }

    @Override
    public void prepare(StartInProgress start) {
        prepareComponents(start, context.asProxy(), application.loader(), ServerInjection.NONE);
        start.engine().services().add(ThreadGuard.class, new WithLoader(application.loader()));
    }

    @Override
    protected Stream<String> registeredClasses() {
        return declared.classes().stream();
    }

    @Override
    public void connect(StartInProgress start) {
        web = new WebBundle(
                application,
                start.engine(),
                declared,
                injector(),
                context,
                start.settings().eagerConversations(),
                container::reporting);
    }

    @Override
    public void aroundStartEvents(Runnable events) {
        events.run();
        if (declared.servlets().isEmpty()) {
            Logger.getLogger("dev.graft")
                    .warning(application.displayName() + " has no servlet. Its filters and listeners get no request for"
                            + " the servlets of other bundles, which have servlet contexts of their own.");
        }
        tracker.open();
        if (whiteboards.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .info("The servlets, filters and listeners of " + application.displayName()
                            + " wait for an HTTP Whiteboard, such as org.apache.felix.http.jetty12.");
        }
    }

    /** One whiteboard serves the bundle, for as long as it is there. */
    private void update() {
        Long next = ended
                ? null
                : chosen != null && whiteboards.containsKey(chosen)
                        ? chosen
                        : whiteboards.keySet().stream().min(Long::compare).orElse(null);
        if (!Objects.equals(next, chosen)) {
            chosen = next;
            if (registered != null) {
                registered.close();
                registered = null;
            }
            ServiceReference<?> runtime = next == null ? null : whiteboards.get(next);
            if (runtime != null) {
                registered = new Registrations(bundle, requireNonNull(web), runtime, turns::ask);
                registered.open();
            }
        }
        if (registered != null) {
            registered.startSiteIfDue();
        }
    }

    @Override
    public void endWork() {
        ended = true;
        turns.askAndWait();
        tracker.close();
    }

    private final class Whiteboards extends ServiceTracker<Object, Long> {
        Whiteboards() {
            super(bundle, WHITEBOARD, null);
        }

        @Override
        public Long addingService(ServiceReference<Object> whiteboard) {
            Long id = (Long) whiteboard.getProperty(Constants.SERVICE_ID);
            whiteboards.put(id, whiteboard);
            turns.ask();
            return id;
        }

        @Override
        public void removedService(ServiceReference<Object> whiteboard, Long id) {
            whiteboards.remove(id);
            turns.ask();
        }
    }

    /** A whiteboard leaves its own class loader on the threads of async callbacks, where a server puts the application's. */
    private record WithLoader(ClassLoader loader) implements ThreadGuard {
        @Override
        public void beforeRequest() {}

        @Override
        public Runnable beforeWork() {
            return ApplicationThread.of(loader)::close;
        }

        @Override
        public void cleanup() {}
    }
}
