package dev.graft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.IndexedClassFiles;
import dev.graft.internal.loading.EndingThreads;
import dev.graft.internal.naming.ResourceLookups;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.internal.weld.WeldContainers;
import dev.graft.internal.weld.boot.BootServices;
import dev.graft.internal.weld.boot.BootSteps;
import dev.graft.internal.weld.boot.GraftModule;
import dev.graft.internal.weld.boot.ScopeContexts;
import dev.graft.internal.weld.shortcut.ChainInstantiator;
import dev.graft.internal.weld.storage.WeldServletSessions;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.injection.spi.ResourceInjectionServices;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.resources.spi.ClassFileServices;
import org.jspecify.annotations.Nullable;

/** One application's instance of Weld. */
public final class WeldEngine {
    private final ApplicationServices services;
    private final ClassLoader loader;

    private final List<Metadata<Extension>> extensions;
    private final WeldDeployment deployment;
    private final BootSteps weld = new BootSteps();

    private @Nullable ApplicationCdi cdi;
    private boolean begun;
    private boolean hasBeans;
    private boolean running;

    WeldEngine(ApplicationServices services, ApplicationSettings settings, DiscoveredArchives discovered)
            throws IOException {
        this.services = services;
        this.loader = services.application().loader();
        this.extensions = Extensions.load(loader);
        this.deployment = new WeldDeployment(discovered, extensions, services.ofWeld());
        BootServices.addForDeployment(services.ofWeld(), loader);
        services.add(
                ResourceInjectionServices.class,
                new ResourceLookups(loader, services, () -> BeanManagers.forApplication(manager())));
        services.add(Callers.class, new Callers(services.get(ApplicationStates.class)));
        services.add(RoleMapping.class, RoleMapping.of(settings.text(CoreSettings.ROLE_MAPPING)));
        services.add(
                GraftModule.Plan.class,
                new GraftModule.Plan(settings, manager -> listener().builtInBeans(manager)));
        if (discovered.archives().stream().anyMatch(BeanArchive::discoversAll)) {
            services.add(ClassFileServices.class, new IndexedClassFiles(loader));
        }
    }

    public ApplicationServices services() {
        return services;
    }

    BootListener listener() {
        return Objects.requireNonNullElse(services.find(BootListener.class), BootListener.NONE);
    }

    HostComponents components() {
        return Objects.requireNonNullElse(services.find(HostComponents.class), HostComponents.NONE);
    }

    /** The list that Weld will be given, which can be changed until then. */
    public List<Metadata<Extension>> extensionsToStart() {
        return extensions;
    }

    public List<Extension> extensions() {
        return extensions.stream().map(Metadata::getValue).toList();
    }

    /** Goes as far as the types of the beans. */
    void findTypes(Stopwatch time) {
        begun = true;
        weld.startContainer(services.containerId(), deployment);
        cdi = new ApplicationCdi(deployment, weld);
        setCurrent(true);
        time.endOf("Starting Weld");
        weld.findTypes();
    }

    ApplicationCdi cdi() {
        return requireNonNull(cdi);
    }

    /** Says whether {@code CDI.current()} may find it, which between two tests it must not. */
    void setCurrent(boolean findable) {
        if (findable) {
            services.add(ApplicationCdi.class, cdi());
        } else {
            services.remove(ApplicationCdi.class);
        }
    }

    void start(Stopwatch time) {
        weld.defineBeans();
        managers().forEach(listener()::beansDefined);
        hasBeans = true;
        time.endOf("Defining beans");
        weld.validateBeans();
        ChainInstantiator.install(beans().toList());
        listener().beansValidated(this);
        weld.endStart();
        running = true;
        WeldServletSessions.tolerateArchiveIds(manager());
    }

    void stop() {
        if (!begun) {
            return;
        }
        try {
            if (running) {
                setCurrent(true);
                weld.stop();
            } else if (WeldContainers.exists(services.containerId())) {
                WeldContainers.discard(services.containerId());
            } else {
                deployment.getServices().cleanup();
            }
        } finally {
            setCurrent(false);
        }
        EndingThreads.await("(weld|graft)-.*", loader);
    }

    /** Only once Weld has begun its start. */
    public ScopeContexts contexts() {
        return services().get(ScopeContexts.class);
    }

    /** The manager of the application's own classes. */
    public WeldManager manager() {
        return requireNonNull(weld.managerOf(deployment.main()));
    }

    /** Whether Weld has got far enough to resolve injection points. */
    boolean hasBeans() {
        return hasBeans;
    }

    public List<WeldManager> managers() {
        return deployment.getBeanDeploymentArchives().stream()
                .map(weld::managerOf)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The beans of the application and its libraries. */
    public Stream<Bean<?>> beans() {
        return managers().stream()
                .flatMap(manager -> BeanManagers.beansOf(manager).stream())
                .filter(bean -> !WeldBeans.isBuiltIn(bean));
    }
}
