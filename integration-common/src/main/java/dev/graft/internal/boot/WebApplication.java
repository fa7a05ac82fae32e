package dev.graft.internal.boot;

import dev.graft.internal.component.Components;
import dev.graft.internal.context.ApplicationThread;
import dev.graft.internal.context.ConversationFilter;
import dev.graft.internal.context.Failures;
import dev.graft.internal.context.RequestFilter;
import dev.graft.internal.context.WebContexts;
import dev.graft.internal.discovery.ClassPath;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.Discovery;
import dev.graft.internal.discovery.DiscoveryRules;
import dev.graft.internal.el.JspSupport;
import dev.graft.internal.naming.BeanManagerFactory;
import dev.graft.internal.naming.Jndi;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.ServerDetector;
import dev.graft.internal.server.UnknownServer;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.text.Text;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.naming.NamingException;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.manager.BeanManagerImpl;

/** The container of one web application, from its start to its stop. */
public final class WebApplication {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String ATTRIBUTE = WebApplication.class.getName();
    private static final String FILTER = "Graft contexts";
    private static final List<String> MANAGER_ATTRIBUTES = List.of(
            "jakarta.enterprise.inject.spi.BeanManager",
            "org.jboss.weld.environment.servlet.jakarta.enterprise.inject.spi.BeanManager");
    private static final List<String> MANAGER_NAMES = List.of("BeanManager", "env/BeanManager");

    private final ServletContext context;
    private final ClassLoader loader;
    private final ServerAdapter server;
    /** How to undo each step of the start that has been taken, the latest first. */
    private final Deque<Runnable> undo = new ConcurrentLinkedDeque<>();

    private final AtomicBoolean registrationsComplete = new AtomicBoolean();

    private WebApplication(ServletContext context, List<ServerDetector> detectors) {
        this.context = context;
        // An embedded Jetty gives a plain context no loader of its own.
        this.loader = Stream.of(
                        context.getClassLoader(),
                        Thread.currentThread().getContextClassLoader(),
                        WebApplication.class.getClassLoader())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        this.server = detectors.stream()
                .map(detector -> detector.detect(context))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> new UnknownServer(context));
    }

    /** Starts the application's container, unless it has one. A start that fails leaves nothing behind. */
    public static void start(ServletContext context, List<ServerDetector> detectors) throws ServletException {
        if (context.getAttribute(ATTRIBUTE) != null) {
            return;
        }
        WebApplication application = new WebApplication(context, detectors);
        try (ApplicationThread thread = ApplicationThread.of(application.loader)) {
            application.start();
        } catch (IOException | NamingException | RuntimeException | LinkageError | ServiceConfigurationError e) {
            application.stop();
            // Tomcat cleans up after an initializer only for this type.
            throw new ServletException("Graft could not start " + application.name() + ": " + e.getMessage(), e);
        }
    }

    private void start() throws IOException, NamingException {
        long began = System.nanoTime();
        setAttribute(ATTRIBUTE, this);
        if (!isPresent("jakarta.el.ELResolver")) {
            throw new Problems(
                    "the class path",
                    "Weld needs the Expression Language API, and this server does not bring it.",
                    "Add jakarta.el:jakarta.el-api, or depend on Graft's adapter for the server, which includes it.");
        }
        Settings settings = new Settings(context);
        Discovered discovered = discover(settings);

        Engine engine = new Engine(context, loader, settings, discovered, server.behaviour());
        undo.push(engine::stop);
        engine.start();
        WebContexts contexts = engine.contexts();
        Components components = new Components(engine.manager(), server.injection(), engine.componentTypes());
        validateComponents(components);

        publish(engine.manager());
        contexts.start(engine.manager());
        undo.push(server::uninstall);
        Runnable complete = () -> completeRegistrations(contexts, components);
        server.install(new Installation(contexts, components, complete, this::stop));
        addFilters(new RequestFilter(contexts, components, complete));
        if (isPresent("jakarta.servlet.jsp.JspFactory")) {
            JspSupport.install(context, engine.manager());
        }

        ApplicationEvents events = new ApplicationEvents(engine.manager(), context);
        undo.push(events::stop);
        undo.push(components::destroyAll);
        undo.push(contexts::stop);
        events.start();
        LOG.info("Graft started " + name() + " on " + context.getServerInfo() + ": "
                + Text.count(engine.beanCount(), "bean") + " in "
                + Text.count(
                        discovered.archives().stream()
                                .filter(archive -> !archive.classes().isEmpty())
                                .count(),
                        "archive")
                + ", "
                + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) + " ms");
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

    /** Checks the injection points of every registered component now, even of a servlet that loads lazily. */
    private void validateComponents(Components components) {
        Stream.of(
                        context.getServletRegistrations().values().stream().map(Registration::getClassName),
                        context.getFilterRegistrations().values().stream().map(Registration::getClassName),
                        server.listenerClasses().stream())
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(name -> load(name, loader).ifPresent(components::manages));
    }

    private void completeRegistrations(WebContexts contexts, Components components) {
        if (registrationsComplete.compareAndSet(false, true)) {
            validateComponents(components);
            contexts.registrationsComplete();
            server.registrationsComplete();
        }
    }

    private void publish(BeanManagerImpl manager) throws NamingException {
        BeanManager published = new BeanManagerProxy(manager);
        MANAGER_ATTRIBUTES.forEach(name -> setAttribute(name, published));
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

    private static boolean isPresent(String className) {
        return load(className, WebApplication.class.getClassLoader()).isPresent();
    }

    /** Empty for a class that is missing, which the server will report, or that is the server's and hidden. */
    private static Optional<Class<?>> load(String className, ClassLoader from) {
        try {
            return Optional.of(Class.forName(className, false, from));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }
}
