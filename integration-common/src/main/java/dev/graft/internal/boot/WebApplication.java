package dev.graft.internal.boot;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.component.Components;
import dev.graft.internal.context.ApplicationThread;
import dev.graft.internal.context.ConversationFilter;
import dev.graft.internal.context.Failures;
import dev.graft.internal.context.RequestFilter;
import dev.graft.internal.context.WebContexts;
import dev.graft.internal.diagnostics.FailureAnalysis;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.diagnostics.Libraries;
import dev.graft.internal.discovery.ClassPath;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.Discovery;
import dev.graft.internal.discovery.DiscoveryRules;
import dev.graft.internal.el.JspSupport;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.loading.RecordMethods;
import dev.graft.internal.naming.BeanManagerFactory;
import dev.graft.internal.naming.Jndi;
import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.server.HookFailure;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.UnknownServer;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.text.Text;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.DeploymentException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.naming.NamingException;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/** The container of one web application, from its start to its stop. */
public final class WebApplication {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String ATTRIBUTE = WebApplication.class.getName();
    private static final String FILTER = "Graft contexts";
    private static final List<String> MANAGER_ATTRIBUTES = List.of(
            "jakarta.enterprise.inject.spi.BeanManager",
            "org.jboss.weld.environment.servlet.jakarta.enterprise.inject.spi.BeanManager");
    private static final List<String> MANAGER_NAMES = List.of("java:comp/BeanManager", "java:comp/env/BeanManager");

    private final ServletContext context;
    private final ClassLoader loader;
    private ServerAdapter server;
    private final List<Addon> addons = new ArrayList<>();
    /** How to undo each step of the start that has been taken, the latest first. */
    private final Deque<Runnable> undo = new ConcurrentLinkedDeque<>();

    /** Null before discovery, and again once the application can register nothing more. */
    private volatile @Nullable Validation validation;

    private WebApplication(ServletContext context) {
        this.context = context;
        // An embedded Jetty gives a plain context no loader of its own.
        this.loader = Stream.of(
                        context.getClassLoader(),
                        Thread.currentThread().getContextClassLoader(),
                        WebApplication.class.getClassLoader())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        this.server = new UnknownServer(context);
    }

    /** Starts the application's container, unless it has one. A start that fails leaves nothing behind. */
    public static void start(ServletContext context, Detectors detectors) throws ServletException {
        if (context.getAttribute(ATTRIBUTE) != null) {
            return;
        }
        WebApplication application = new WebApplication(context);
        try (ApplicationThread thread = ApplicationThread.of(application.loader)) {
            application.start(detectors);
        } catch (IOException
                | NamingException
                | ServletException
                | RuntimeException
                | LinkageError
                | ServiceConfigurationError e) {
            // Tomcat cleans up after an initializer only for this type.
            throw new ServletException(application.fail(e), e);
        } finally {
            Preloader.stop();
        }
    }

    private void start(Detectors detectors) throws IOException, NamingException, ServletException {
        Stopwatch time = new Stopwatch();
        undo.push(RecordMethods::forgetLastTypes);
        setAttribute(ATTRIBUTE, this);
        server = detectors.adapterFor(context);
        Problems.throwIfAny(Libraries.problems(loader));
        Settings settings = new Settings(context);
        loadAddons(settings);
        Discovered discovered = discover(settings);
        time.endOf("Discovery");

        Engine engine = new Engine(context, loader, settings, discovered, server.behaviour());
        for (Addon addon : addons) {
            addon.prepare(new StartingApplication(
                    name(),
                    context,
                    loader,
                    server,
                    settings,
                    discovered,
                    engine.services(),
                    engine.extensionsToStart(),
                    () -> new BeanManagerProxy(engine.manager()),
                    undo::push));
        }
        undo.push(engine::stop);
        Validation checks = new Validation(context, loader, server, settings, discovered, engine);
        validation = checks;
        engine.findTypes(time);
        Components components = new Components(engine.manager(), server.injection(), engine.componentTypes());
        checks.announce(components);
        engine.start(time);
        time.endOf("Validation");
        WebContexts contexts = engine.contexts();
        checks.check(components);
        time.endOf("Checking components");
        publish(engine.manager());
        contexts.start(engine.manager(), components);
        undo.push(server::uninstall);
        Runnable complete = () -> completeRegistrations(contexts, components);
        server.install(new Installation(contexts, components, complete, this::reporting, this::stop));
        addFilters(new RequestFilter(contexts, complete));
        if (Classes.find("jakarta.servlet.jsp.JspFactory", WebApplication.class.getClassLoader()) != null) {
            JspSupport.install(context, engine.manager());
        }

        for (Addon addon : addons) {
            undo.push(addon.start(new RunningApplication(
                    context,
                    loader,
                    server.origin(),
                    settings,
                    discovered,
                    engine.managers(),
                    engine.extensions(),
                    checks::componentClasses,
                    contexts,
                    time.phases())));
        }
        time.endOf("Connecting to the server");
        ApplicationEvents events = new ApplicationEvents(engine.manager(), context);
        server.aroundStartEvents(() -> {
            undo.push(events::stop);
            undo.push(components::destroyAll);
            undo.push(contexts::stop);
            events.start();
        });
        time.endOf("Start-up observers");
        LOG.config("Milliseconds of each phase of the start: " + time.phases());
        LOG.info("Graft started " + name() + " on " + context.getServerInfo() + ": "
                + Text.count(engine.beans().count(), "bean") + " in " + Text.count(discovered.archiveCount(), "archive")
                + ", "
                + time.millis() + " ms");
    }

    private void loadAddons(Settings settings) {
        for (Addon addon : ServiceLoader.load(Addon.class, loader)) {
            if (addon.isEnabled(settings)) {
                addons.add(addon);
            }
        }
        if (settings.isOn(Setting.DEV) && addons.stream().noneMatch(Addon::isConsole)) {
            LOG.info("Development mode is on, but there is no console. Add graft-console.jar beside Graft.");
        }
    }

    private Discovered discover(Settings settings) throws IOException {
        DiscoveryRules rules = new DiscoveryRules(
                settings.list(Setting.EXCLUDE_JARS),
                settings.isOn(Setting.REQUIRE_BEANS_XML),
                settings.isOn(Setting.EMPTY_BEANS_XML_IS_ALL));
        Discovered discovered =
                new Discovery(loader, rules).run(context, ClassPath.of(context, loader, server.classFolders()));
        return settings.isOn(Setting.MERGE_ARCHIVES) ? discovered.merged() : discovered;
    }

    private void completeRegistrations(WebContexts contexts, Components components) {
        Validation pending = validation;
        if (pending == null) {
            return;
        }
        reporting(() -> {
            pending.check(components);
            contexts.registrationsComplete();
            server.registrationsComplete();
        });
        // It holds the headers of all classes.
        validation = null;
    }

    private void reporting(Runnable lateStep) {
        try {
            lateStep.run();
        } catch (RuntimeException | LinkageError e) {
            // The server stops the application, after it has told the listeners that it has just started.
            throw new DeploymentException(report(e), e);
        }
    }

    /** Reports a failed start and undoes it. Returns the report's first line. */
    private String fail(Throwable failure) {
        try {
            return report(failure);
        } finally {
            stop();
        }
    }

    private String report(Throwable failure) {
        List<Problem> problems;
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            problems = HookFailure.behind(failure, context.getServerInfo())
                    .map(List::of)
                    .orElseGet(() -> validation == null ? FailureAnalysis.of(failure) : validation.explain(failure));
        } catch (RuntimeException | LinkageError e) {
            failure.addSuppressed(e);
            problems = FailureAnalysis.of(failure);
        }
        FailureReport report = new FailureReport(name(), problems);
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            LOG.severe(report.text());
            addons.forEach(addon -> Failures.logged("Passing the report on", () -> addon.failed(report)));
        }
        return report.headline() + ". The report is in the log, above this.";
    }

    private void publish(BeanManagerImpl manager) throws NamingException {
        BeanManager published = new BeanManagerProxy(manager);
        MANAGER_ATTRIBUTES.forEach(name -> setAttribute(name, published));
        // Mojarra would otherwise run Weld Servlet's initializer by name.
        setAttribute("org.jboss.weld.environment.servlet.enhancedListenerUsed", true);
        if (!Jndi.isAvailable()) {
            return;
        }
        server.writeNames(() -> {
            for (String name : MANAGER_NAMES) {
                Jndi.bind(name, BeanManagerFactory.referenceTo(manager));
            }
        });
    }

    private void addFilters(RequestFilter filter) {
        FilterRegistration.Dynamic first = context.addFilter(FILTER, filter);
        if (first != null) {
            first.setAsyncSupported(true);
            first.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
        }
        // The web fragment declares this one, but embedded servers and metadata-complete applications read none.
        FilterRegistration declared = context.getFilterRegistration(ConversationFilter.NAME);
        if (declared == null || declared.getClassName() == null) {
            context.addFilter(ConversationFilter.NAME, ConversationFilter.class).setAsyncSupported(true);
        }
    }

    private void setAttribute(String name, Object value) {
        context.setAttribute(name, value);
        undo.push(() -> context.removeAttribute(name));
    }

    /** Undoes the start, step by step in reverse. A step that fails does not keep the others from being undone. */
    private void stop() {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            for (Runnable step = undo.poll(); step != null; step = undo.poll()) {
                Failures.logged("A step in stopping " + name(), step);
            }
        }
    }

    private String name() {
        return context.getContextPath().isEmpty() ? "/" : Text.plain(context.getContextPath());
    }
}
