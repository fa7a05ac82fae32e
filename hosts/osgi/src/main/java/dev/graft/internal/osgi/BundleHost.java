package dev.graft.internal.osgi;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.Application;
import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.container.Host;
import dev.graft.internal.container.HostEnvironment;
import dev.graft.internal.container.StartInProgress;
import dev.graft.internal.container.WeldEngine;
import dev.graft.internal.discovery.GivenRoot;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.loading.ProxyHome;
import dev.graft.internal.osgi.call.ContainerEntry;
import dev.graft.internal.osgi.event.Broadcasts;
import dev.graft.internal.osgi.event.Events;
import dev.graft.internal.osgi.event.FrameworkEvents;
import dev.graft.internal.osgi.inject.BundleInjection;
import dev.graft.internal.osgi.loading.BundleLoader;
import dev.graft.internal.osgi.loading.BundleProxies;
import dev.graft.internal.osgi.loading.BundleRoot;
import dev.graft.internal.osgi.loading.SharedApis;
import dev.graft.internal.osgi.service.ConsumedServices;
import dev.graft.internal.osgi.service.Publications;
import dev.graft.internal.osgi.web.WebParts;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.spi.Extension;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;

/** A bundle as the host of its container. It passes each step on to the bundle's web part, if there is one. */
final class BundleHost implements Host {
    private final BundleWiring wiring;
    private final boolean seesWeld;
    private final BundleContext bundle;
    private final Application application;
    private final ApplicationContainer container;
    private final ConsumedServices references;
    private final Publications publications;
    private final BundleInjection injection;
    private final FrameworkEvents frameworkEvents = new FrameworkEvents();
    private final Broadcasts broadcasts;

    /** How to close each way into the container that has been opened. */
    private final UndoSteps opened;

    private Host web = Host.NONE;
    private @Nullable Events events;

    BundleHost(BundleContext bundle, BundleWiring wiring, boolean seesWeld, Collection<Broadcasts> receivers)
            throws IOException {
        this.wiring = wiring;
        this.seesWeld = seesWeld;
        this.bundle = bundle;
        String name = nameOf(wiring.getBundle());
        this.application = new Application(
                name,
                new ContainerLoader(new BundleLoader(wiring), Map.of()),
                ClassPathSource.only(List.of(GivenRoot.urlOf("bundle-" + name, new BundleRoot(wiring))), List.of()),
                frameworkSettings(bundle),
                Path.of(""));
        this.container = new ApplicationContainer(application, this);
        this.opened = new UndoSteps(application);
        this.references = new ConsumedServices(bundle);
        this.publications = new Publications(bundle, name, references);
        this.injection = new BundleInjection(bundle, references);
        this.broadcasts = new Broadcasts(receivers);
    }

    static String nameOf(Bundle bundle) {
        return Text.plain(Objects.toString(bundle.getSymbolicName(), "number-" + bundle.getBundleId()));
    }

    private static Map<String, String> frameworkSettings(BundleContext bundle) {
        Map<String, String> settings = new HashMap<>();
        CoreSettings.ALL.forEach(setting -> settings.compute(setting.key(), (key, none) -> bundle.getProperty(key)));
        return settings;
    }

    /** A start that fails leaves nothing behind. */
    void start() {
        try {
            container.start();
            container.completeStart();
        } catch (RuntimeException | Error e) {
            container.close();
            throw e;
        }
    }

    void stop() {
        container.close();
    }

    @Override
    public HostEnvironment environment() {
        Bundle framework = bundle.getBundle(0);
        return HostEnvironment.withoutServer(framework.getSymbolicName() + " " + framework.getVersion());
    }

    @Override
    public void begin() {
        // The last step of the stop, since a @PreDestroy method may call a service.
        container.onStop(references::close);
        SharedApis.check(SharedApis.OF_CDI, wiring.getClassLoader());
        if (!seesWeld) {
            throw new ProblemException(
                    "the bundle " + application.displayName(),
                    "It cannot be given Graft's packages of Weld, which its proxies need.",
                    "Take out any Weld that it imports or has inside, and refresh it.");
        }
    }

    @Override
    public void prepare(StartInProgress start) throws Exception {
        WeldEngine engine = start.engine();
        BundleRoot files = new BundleRoot(wiring);
        SharedApis.warnOfMissingImports(
                application.name(), start.discovered().archives().get(0).candidates(), files);
        engine.services().add(ProxyHome.class, new BundleProxies(wiring.getClassLoader(), application.loader()));
        for (Extension own : List.of(injection, publications.extension(), frameworkEvents, broadcasts)) {
            engine.extensionsToStart().add(MetadataImpl.from(own));
        }
        web = WebParts.of(bundle, files, application, container, start.discovered());
        web.prepare(start);
    }

    @Override
    public void connect(StartInProgress start) throws Exception {
        WeldManager manager = start.engine().manager();
        ContainerEntry calls = new ContainerEntry(start.engine().services().get(ApplicationStates.class));
        events = new Events(manager, calls);
        Problems.collect(
                List.<Runnable>of(injection::check, frameworkEvents::check, () -> publications.prepare(manager, calls)),
                Runnable::run);
        web.connect(start);
    }

    /** Nothing enters the container before its start events have been observed. */
    @Override
    public void aroundStartEvents(Runnable startEvents) throws Exception {
        Events own = requireNonNull(events);
        startEvents.run();
        opened.push(publications::release);
        opened.push(own.calls()::close);
        own.calls().open();
        broadcasts.start(own, opened::push);
        frameworkEvents.start(bundle, own, opened::push);
        opened.push(publications::withdraw);
        publications.start(own::fire);
        opened.push(web::endWork);
        web.aroundStartEvents(() -> {});
    }

    @Override
    public void endWork() {
        opened.run();
    }
}
