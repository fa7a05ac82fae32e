package dev.graft.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.addon.Addons;
import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.Application;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.container.HostEnvironment;
import dev.graft.internal.container.StartFailure;
import dev.graft.internal.container.StartInProgress;
import dev.graft.internal.container.WeldEngine;
import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.el.ExpressionSupport;
import dev.graft.internal.el.JspSupport;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.server.HookFailure;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.UnknownServer;
import dev.graft.internal.web.access.MechanismRestrictions;
import dev.graft.internal.web.access.VendorRestrictions;
import dev.graft.internal.web.access.WebAccess;
import dev.graft.internal.web.addon.VendorFile;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.internal.web.filter.ConversationActivationFilter;
import dev.graft.internal.web.filter.RequestFilter;
import dev.graft.internal.web.request.Requests;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.Addon;
import dev.graft.spi.Problem;
import dev.graft.spi.WebAddon;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** A web application as the host of its container. */
public final class WebApplication extends ServletHost {
    private static final String ATTRIBUTE = WebApplication.class.getName();
    private static final String FILTER = "Graft contexts";
    private static final List<String> MANAGER_ATTRIBUTES = List.of(
            "jakarta.enterprise.inject.spi.BeanManager",
            "org.jboss.weld.environment.servlet.jakarta.enterprise.inject.spi.BeanManager");

    private final ServletContext context;
    private final Detectors detectors;
    private final Application application;
    private final ApplicationContainer container;
    private final @Nullable LauncherLink launcher;
    private ServerAdapter server;
    private @Nullable Requests requests;
    private @Nullable WebAccess webAccess;
    private Runnable registrationsComplete = () -> {};
    private List<VendorFile> vendorFiles = List.of();

    private WebApplication(ServletContext context, Detectors detectors) {
        this.context = context;
        this.detectors = detectors;
        this.server = new UnknownServer(context);
        this.launcher = LauncherLink.of(context);
        this.application = describe(context, () -> server, launcher);
        this.container = new ApplicationContainer(application, this);
    }

    private static Application describe(
            ServletContext context, Supplier<ServerAdapter> server, @Nullable LauncherLink launcher) {
        // An embedded Jetty gives a plain context no loader of its own.
        ClassLoader loader = Stream.of(
                        context.getClassLoader(),
                        Thread.currentThread().getContextClassLoader(),
                        WebApplication.class.getClassLoader())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        Map<String, String> parameters = new HashMap<>();
        for (String name : Collections.list(context.getInitParameterNames())) {
            parameters.put(name, context.getInitParameter(name));
        }
        ClassPathSource webInf = new WebInf(context, loader, server);
        return new Application(
                context.getContextPath(),
                loader,
                launcher != null ? launcher.classPath(webInf) : webInf,
                parameters,
                launcher != null
                        ? launcher.dataFolder()
                        : Path.of(System.getProperty("catalina.base", System.getProperty("jetty.base", ""))),
                ServletContext.class,
                context);
    }

    /** Starts the application's container, unless it has one. A start that fails leaves nothing behind. */
    public static void start(ServletContext context, Detectors detectors) throws ServletException {
        if (context.getAttribute(ATTRIBUTE) != null) {
            return;
        }
        try {
            new WebApplication(context, detectors).start();
        } catch (StartFailure e) {
            // Tomcat cleans up after an initializer only for this type.
            throw new ServletException(e.getMessage(), e.getCause());
        }
    }

    private void start() throws ServletException {
        container.start();
        if (launcher == null) {
            return;
        }
        if (launcher.dryRun() == null) {
            launcher.started(container::drain);
            return;
        }
        try {
            container.reporting(() -> LauncherLink.requireClasses(registeredClasses(), application.loader()));
            registrationsComplete.run();
        } finally {
            container.close();
        }
        launcher.dryRunPassed();
        // Or the server would go on to the other initializers, and to the application's listeners.
        throw new ServletException("The dry run is over.");
    }

    /** Fails if the server has passed over Graft's initializer, and the application counts on Graft to keep callers out. */
    static void checkIfSkipped(ServletContext context, Detectors detectors) throws IOException {
        // With a manager, Graft has started or another container has its place.
        if (MANAGER_ATTRIBUTES.stream().anyMatch(name -> context.getAttribute(name) != null)) {
            return;
        }
        Logger.getLogger("dev.graft").warning(Requests.NOT_STARTED + " " + Requests.HOW_TO_START);
        new WebApplication(context, detectors)
                .container.checkAccessWithoutStart(
                        (access, discovered) -> {
                            MechanismRestrictions.declare(access, discovered);
                            new VendorRestrictions(access, RoleMapping.NONE)
                                    .declare(VendorFile.allOf(context), context);
                        },
                        Requests.NOT_STARTED + " " + Requests.HOW_TO_START);
    }

    @Override
    public HostEnvironment environment() {
        return new HostEnvironment(
                context.getServerInfo(),
                // A program finds its data again on the other server, which has another name for its host.
                launcher != null
                        ? HostEnvironment.LOCALHOST
                        : Objects.toString(context.getVirtualServerName(), HostEnvironment.LOCALHOST),
                server,
                descriptors(),
                KnownLibraries.NONE,
                false);
    }

    @Override
    public void begin() {
        setAttribute(ATTRIBUTE, this);
        server = detectors.adapterFor(context);
        vendorFiles = VendorFile.allOf(context);
        vendorFiles.forEach(file -> Logger.getLogger("dev.graft").warning(file.warning()));
    }

    @Override
    public DiscoveredArchives select(DiscoveredArchives found) {
        if (launcher != null) {
            launcher.discovered(found);
        }
        return found;
    }

    @Override
    public void prepare(StartInProgress start) {
        prepareComponents(start, context, application.loader(), server.injection());
        ApplicationServices services = start.engine().services();
        DryRun dryRun = launcher == null ? null : launcher.dryRun();
        if (dryRun != null) {
            services.add(DryRun.class, dryRun);
            if (server.convertsClasses()) {
                dryRun.requireOwnLoader("Tomcat converts its classes from javax to jakarta");
            }
        }
        new ExpressionSupport().installIn(services.ofWeld());
        new VendorRestrictions(services.get(AccessTable.class), services.get(RoleMapping.class))
                .declare(vendorFiles, context);
        vendorFiles = List.of();
    }

    @Override
    protected Stream<String> registeredClasses() {
        Set<String> ofOtherContainer = server.givenComponents().stream()
                .filter(given -> !injector().isLive(given) && ComponentClasses.isInjectedAlready(given))
                .map(given -> given.getClass().getName())
                .collect(Collectors.toSet());
        return Stream.of(
                        context.getServletRegistrations().values().stream().map(Registration::getClassName),
                        context.getFilterRegistrations().values().stream().map(Registration::getClassName),
                        server.listenerClasses().stream())
                .flatMap(names -> names)
                .filter(name -> !ofOtherContainer.contains(name));
    }

    private WebDescriptors descriptors() {
        return new ServletDescriptors(context, launcher != null ? launcher.archiveName() : server.archive());
    }

    @Override
    public void connect(StartInProgress start) {
        WeldEngine engine = start.engine();
        publish(engine.manager());
        ComponentInjector injector = injector();
        WebScopes scopes = WebScopes.of(context, application.loader(), server.behaviour(), engine);
        Requests started = scopes.requests();
        requests = started;
        started.start();

        WebAccess access = new WebAccess(started, engine.services(), descriptors(), application.loader());
        webAccess = access;
        Runnable complete = () -> container.componentsComplete(() -> {
            started.registrationsComplete();
            access.runAs().findRoles();
            server.registrationsComplete();
            access.registrationsComplete(server.access());
            server.whenStarted(container::hostStarted);
        });
        registrationsComplete = complete;
        container.onStop(server::uninstall);
        server.install(new Installation(
                started,
                scopes.sessionListeners(),
                injector,
                access.runAs(),
                complete,
                container::reporting,
                container::close));
        access.connect(server.access(), start.discovered());
        addFilters(new RequestFilter(started, injector, start.settings().eagerConversations(), complete));
        if (Classes.find("jakarta.servlet.jsp.JspFactory", WebApplication.class.getClassLoader()) != null) {
            JspSupport.install(context, engine.manager());
        }
    }

    @Override
    public void addonsStarted(List<Addon> addons, ApplicationModel running) throws Exception {
        requireNonNull(webAccess).addonsStarted(server.access(), running.discovered());
        running.services()
                .add(WebSite.class, new WebSite(context, server.origin(), requireNonNull(requests), server.access()));
        for (Addon addon : addons) {
            if (addon instanceof WebAddon web) {
                container.onStop(Addons.returnedBy(web, "serve", web.serve(running, context)));
            }
        }
    }

    @Override
    public void aroundStartEvents(Runnable events) throws ServletException {
        server.aroundStartEvents(events);
    }

    @Override
    public void endWork() {
        try {
            requireNonNull(requests).stop();
        } finally {
            injector().destroyAll();
        }
    }

    @Override
    public Optional<Problem> explain(Throwable failure) {
        return HookFailure.behind(failure, context.getServerInfo());
    }

    @Override
    public void failed(FailureReport report) {
        if (launcher != null) {
            launcher.failed(report);
        }
    }

    private void publish(WeldManager manager) {
        BeanManager published = BeanManagers.forApplication(manager);
        MANAGER_ATTRIBUTES.forEach(name -> setAttribute(name, published));
        // Mojarra would otherwise run Weld Servlet's initializer by name.
        setAttribute("org.jboss.weld.environment.servlet.enhancedListenerUsed", true);
    }

    private void addFilters(RequestFilter filter) {
        FilterRegistration.Dynamic first = context.addFilter(FILTER, filter);
        if (first != null) {
            first.setAsyncSupported(true);
            first.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
        }
        // The web fragment declares this one, but embedded servers and metadata-complete applications read none.
        FilterRegistration declared = context.getFilterRegistration(Requests.CONVERSATION_FILTER);
        if (declared == null || declared.getClassName() == null) {
            context.addFilter(Requests.CONVERSATION_FILTER, ConversationActivationFilter.class)
                    .setAsyncSupported(true);
        }
    }

    private void setAttribute(String name, Object value) {
        context.setAttribute(name, value);
        container.onStop(() -> context.removeAttribute(name));
    }
}
