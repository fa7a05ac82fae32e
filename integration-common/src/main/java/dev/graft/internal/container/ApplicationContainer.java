package dev.graft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.ApplicationEnforcers;
import dev.graft.internal.addon.Addons;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.Application;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.Applications;
import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.diagnostics.FailureAnalysis;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.diagnostics.Libraries;
import dev.graft.internal.diagnostics.MissingTechnologies;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.Discovery;
import dev.graft.internal.discovery.DiscoveryRules;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.loading.RecordMethods;
import dev.graft.internal.naming.DeclaredNames;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.settings.SettingSources;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.EventTracer;
import dev.graft.spi.Addon;
import dev.graft.spi.Problem;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** The container of one application, from its start to its stop. */
public final class ApplicationContainer implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final List<String> MANAGER_NAMES = List.of("java:comp/BeanManager", "java:comp/env/BeanManager");

    private final Application application;
    private final Host host;
    private final UndoSteps undo;

    private volatile @Nullable Addons addons;
    private volatile @Nullable WeldEngine engine;
    private volatile @Nullable Runnable forgetInstances;

    /** Null before discovery, and again once it has been told. */
    private volatile @Nullable MissingTechnologies missing;

    /** Null before discovery, and again once the host can add no more components. */
    private volatile @Nullable Validation validation;

    public ApplicationContainer(Application application, Host host) {
        this.application = application;
        this.host = host;
        this.undo = new UndoSteps(application);
    }

    /** Starts an application that has no host. */
    public static ApplicationContainer start(Application application) {
        ApplicationContainer container = new ApplicationContainer(application, Host.NONE);
        container.start();
        container.completeStart();
        return container;
    }

    /**
     * Call it once. A start that fails logs its report and leaves nothing behind.
     *
     * @throws StartFailure with that report
     */
    public void start() {
        try (ApplicationThread thread = ApplicationThread.of(application.loader())) {
            takeSteps();
        } catch (Exception | Error e) {
            try {
                throw new StartFailure(report(e), e);
            } finally {
                close();
            }
        } finally {
            Preloader.stop();
        }
    }

    private void takeSteps() throws Exception {
        Stopwatch time = new Stopwatch();
        onStop(RecordMethods::forgetLastTypes);
        host.begin();
        Problems.throwIfAny(Libraries.problems(application.loader()));
        Addons present = Addons.of(application.loader());
        addons = present;
        ApplicationSettings settings = enable(present);
        DiscoveredArchives discovered = discover(settings, present);
        present.leaveOutUnused(discovered, settings, host.environment().descriptors(), application.loader());
        time.endOf("Discovery");

        ApplicationStates states = new ApplicationStates(application.loader());
        ApplicationServices services =
                Applications.register(application, settings.containerId(), states::ownsThisThread);
        onStop(() -> Applications.unregister(services));
        services.add(ApplicationStates.class, states);
        WeldEngine weld = new WeldEngine(services, settings, discovered);
        engine = weld;
        AccessTable access =
                new AccessTable(discovered, host.environment().descriptors(), application.loader(), settings);
        services.add(AccessTable.class, access);
        StartInProgress start = new StartInProgress(settings, discovered, weld, time.phases());
        host.prepare(start);
        Namespace names = Namespace.open(services, host.environment().names());
        onStop(names::close);
        AddonSteps addonSteps = new AddonSteps(present, application, host, start, this::onStop);
        DeclaredNames declared = new DeclaredNames(names, application.loader());
        declared.publishEntries(host.environment().descriptors());
        addonSteps.prepare(names);
        declared.publishAliases(discovered);
        boolean dryRun = services.find(DryRun.class) != null;
        if (dryRun) {
            services.add(EventTracer.class, new DryRunObservers());
        }
        onStop(weld::stop);
        Validation checks = new Validation(application.loader(), settings, discovered, weld);
        validation = checks;
        try (BeanPreloader preloader = BeanPreloader.start(discovered, application.loader())) {
            weld.findTypes(time);
        }

        weld.listener().typesFound(start);
        weld.start(time);
        time.endOf("Validation");
        checks.check();
        time.endOf("Checking components");

        states.start(weld.manager());
        BeanManager published = BeanManagers.forApplication(weld.manager());
        MANAGER_NAMES.forEach(name -> names.offer(name, BeanManager.class, () -> published));
        host.connect(start);
        addonSteps.start();
        new ApplicationEnforcers(
                        access, discovered, application, host.environment().descriptors())
                .claim(weld.managers());
        access.check();
        time.endOf("Connecting to the server");

        if (dryRun) {
            requireNonNull(missing).warn(application.displayName());
            missing = null;
            return;
        }
        if (host.environment().manyLifetimes()) {
            forgetInstances = ApplicationLifetime.forgetting(weld);
            weld.setCurrent(false);
        } else {
            ApplicationLifetime life = new ApplicationLifetime(application);
            onStop(life::close);
            begin(life);
        }
        time.endOf("Start-up observers");
        requireNonNull(missing).warn(application.displayName());
        missing = null;
        LOG.config("Milliseconds of each phase of the start: " + time.phases());
        LOG.info("Graft started " + application.displayName() + " on "
                + host.environment().description() + ": "
                + Text.count(weld.beans().count(), "bean") + " in " + Text.count(discovered.archiveCount(), "archive")
                + ", " + time.millis() + " ms");
    }

    private ApplicationSettings enable(Addons present) {
        ApplicationSettings settings = new ApplicationSettings(
                SettingSources.around(application.parameters(), !(application.loader() instanceof ContainerLoader)),
                present.settings());
        present.enable(settings);
        return settings;
    }

    /**
     * In place of a start, for an application that its server runs without Graft. {@code ofHost} adds to the restrictions.
     *
     * @throws StartFailure if the application has one that only a start would enforce
     */
    public void checkAccessWithoutStart(BiConsumer<AccessTable, DiscoveredArchives> ofHost, String remedy)
            throws IOException {
        Addons present = Addons.of(application.loader());
        ApplicationSettings settings = enable(present);
        DiscoveredArchives discovered = discover(settings, present);
        missing = null;
        reporting(() -> {
            AccessTable access =
                    new AccessTable(discovered, host.environment().descriptors(), application.loader(), settings);
            ofHost.accept(access, discovered);
            new ApplicationEnforcers(
                            access, discovered, application, host.environment().descriptors())
                    .claim(List.of());
            access.checkWithRemedy(remedy);
        });
    }

    private void begin(ApplicationLifetime life) throws Exception {
        for (Addon addon : requireNonNull(addons).enabled()) {
            life.onEnd(Addons.returnedBy(addon, "begin", addon.begin()));
        }
        ApplicationEvents events = new ApplicationEvents(manager(), application);
        host.aroundStartEvents(() -> {
            life.onEnd(events::stop);
            life.onEnd(host::endWork);
            events.start();
        });
    }

    /** Begins one of the lifetimes of a container that {@linkplain HostEnvironment#manyLifetimes has many}. Throws what its beans throw. */
    public ApplicationLifetime live() throws Exception {
        WeldEngine weld = requireNonNull(engine);
        ApplicationLifetime life = new ApplicationLifetime(application);
        weld.setCurrent(true);
        life.onEnd(() -> weld.setCurrent(false));
        life.onEnd(requireNonNull(forgetInstances));
        try (ApplicationThread thread = ApplicationThread.of(application.loader())) {
            begin(life);
            return life;
        } catch (Exception | Error e) {
            life.close();
            throw e;
        }
    }

    /** What {@code CDI.current()} gives this application. */
    public CDI<Object> cdi() {
        return requireNonNull(engine).cdi();
    }

    private DiscoveredArchives discover(ApplicationSettings settings, Addons present) throws IOException {
        DiscoveryRules rules = new DiscoveryRules(
                settings.list(CoreSettings.EXCLUDE_JARS),
                settings.isOn(CoreSettings.REQUIRE_BEANS_XML),
                settings.isOn(CoreSettings.EMPTY_BEANS_XML_IS_ALL));
        DiscoveredArchives discovered = new Discovery(
                        application.loader(),
                        rules,
                        present.libraries().and(host.environment().libraries()),
                        present.beanDefiningAnnotations())
                .run(application.classPath());
        // Before the archives are merged.
        missing = new MissingTechnologies(discovered, present.names(), application.loader());
        return host.select(settings.isOn(CoreSettings.MERGE_ARCHIVES) ? discovered.merged() : discovered);
    }

    /** The manager of the application's own classes. */
    public WeldManager manager() {
        return requireNonNull(engine).manager();
    }

    /** Checks the components that the host has added since the start, and then takes a last step. Only the first call counts. */
    public void componentsComplete(Runnable lastStep) {
        Validation pending = validation;
        if (pending == null) {
            return;
        }
        reporting(() -> {
            pending.check();
            lastStep.run();
        });
        // It holds the headers of all classes.
        validation = null;
    }

    /** For a host that adds nothing after {@link #start}, and has no further step that could fail. */
    public void completeStart() {
        componentsComplete(() -> {});
        hostStarted();
    }

    /** Tells the add-ons that the host has started the application too. */
    public void hostStarted() {
        try (ApplicationThread thread = ApplicationThread.of(application.loader())) {
            requireNonNull(addons)
                    .bundled()
                    .forEach(
                            addon -> Callbacks.runAndLog("Finishing the start of " + addon.name(), addon::hostStarted));
        }
    }

    /** Has the add-ons begin no more work of their own. Returns what tells whether all that has begun is finished. */
    public BooleanSupplier drain() {
        try (ApplicationThread thread = ApplicationThread.of(application.loader())) {
            List<BooleanSupplier> finished =
                    requireNonNull(addons).enabled().stream().map(Addon::drain).toList();
            return () -> finished.stream().allMatch(BooleanSupplier::getAsBoolean);
        }
    }

    /** Takes a step of the start that the host has put off. If that fails, it is the host that stops the container. */
    public void reporting(Runnable lateStep) {
        try {
            lateStep.run();
        } catch (RuntimeException | LinkageError e) {
            throw new StartFailure(report(e), e);
        }
    }

    private FailureReport report(Throwable failure) {
        MissingTechnologies lacking = missing;
        try (ApplicationThread thread = ApplicationThread.of(application.loader())) {
            FailureReport report = new FailureReport(
                    application.displayName(),
                    lacking == null ? problemsBehind(failure) : lacking.added(problemsBehind(failure)));
            LOG.severe(report.text());
            Callbacks.runAndLog("Passing the report on", () -> host.failed(report));
            Addons present = addons;
            for (BundledAddon addon : present == null ? List.<BundledAddon>of() : present.bundled()) {
                Callbacks.runAndLog("Passing the report on", () -> addon.failed(report));
            }
            return report;
        }
    }

    private List<Problem> problemsBehind(Throwable failure) {
        Validation checks = validation;
        try {
            return host.explain(failure)
                    .map(List::of)
                    .orElseGet(() -> checks == null ? FailureAnalysis.of(failure) : checks.explain(failure));
        } catch (RuntimeException | LinkageError e) {
            failure.addSuppressed(e);
            return FailureAnalysis.of(failure);
        }
    }

    /** Notes how to undo a step of the start. */
    public void onStop(Runnable step) {
        undo.push(step);
    }

    /** Undoes the start, step by step in reverse. A step that fails does not keep the others from being undone. */
    @Override
    public void close() {
        undo.run();
    }
}
