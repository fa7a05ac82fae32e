package dev.graft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.Application;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.IndexedClassFiles;
import dev.graft.internal.interception.ChainInstantiator;
import dev.graft.internal.loading.EndingThreads;
import dev.graft.internal.naming.ResourceLookups;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.storage.WeldServletSessions;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.weld.Container;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.config.ConfigurationKey;
import org.jboss.weld.configuration.spi.ExternalConfiguration;
import org.jboss.weld.injection.spi.ResourceInjectionServices;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.resources.ClassLoaderResourceLoader;
import org.jboss.weld.resources.spi.ClassFileServices;
import org.jboss.weld.resources.spi.ResourceLoader;
import org.jspecify.annotations.Nullable;

/** One application's instance of Weld. */
public final class Engine {
    private final Application application;
    private final Host host;
    private final ClassLoader loader;

    private final List<Metadata<Extension>> extensions;
    private final WeldDeployment deployment;
    private final Weld weld = new Weld();
    private final ApplicationStates states;
    private final Thread starter = Thread.currentThread();

    private @Nullable String id;
    private final @Nullable String wantedId;
    private @Nullable ApplicationCdi cdi;
    private boolean hasBeans;
    private boolean running;

    Engine(Application application, Host host, Settings settings, Discovered discovered) throws IOException {
        this.application = application;
        this.host = host;
        this.loader = application.loader();
        this.states = new ApplicationStates(loader);
        this.wantedId = settings.containerId();

        this.extensions = Extensions.load(loader);

        this.deployment = new WeldDeployment(discovered, extensions);
        ServiceRegistry services = deployment.getServices();
        services.add(ResourceLoader.class, new ClassLoaderResourceLoader(loader));
        services.add(ExternalConfiguration.class, new WeldDefaults());
        services.add(
                ResourceInjectionServices.class,
                new ResourceLookups(loader, services, () -> new BeanManagerProxy(manager())));
        services.add(ApplicationStates.class, states);
        services.add(Callers.class, new Callers(states));
        services.add(RoleMapping.class, RoleMapping.of(settings.text(Setting.ROLE_MAPPING)));
        services.add(GraftModule.Plan.class, new GraftModule.Plan(settings, host));
        if (discovered.archives().stream().anyMatch(BeanArchive::discoversAll)) {
            services.add(ClassFileServices.class, new IndexedClassFiles(loader));
        }
    }

    public ServiceRegistry services() {
        return deployment.getServices();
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
        String contextId = Containers.reserve(application, wantedId);
        id = contextId;
        weld.startContainer(contextId, deployment);
        cdi = new ApplicationCdi(deployment, weld, loader, this::ownsThisThread);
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
            Containers.publish(requireNonNull(id), cdi());
        } else {
            Containers.withdraw(requireNonNull(id));
        }
    }

    void start(Stopwatch time) {
        weld.defineBeans();
        managers().forEach(host::beansDefined);
        hasBeans = true;
        time.endOf("Defining beans");
        weld.validateBeans();
        beans().forEach(ChainInstantiator::install);
        host.beansValidated(this);
        weld.endStart();
        running = true;
        WeldServletSessions.tolerateArchiveIds(manager());
    }

    void stop() {
        String contextId = id;
        if (contextId == null) {
            return;
        }
        try {
            if (running) {
                setCurrent(true);
                weld.stop();
            } else if (Container.isSet(contextId)) {
                // Weld's shutdown needs a container that has started. This ends its threads all the same.
                Container.instance(contextId).cleanup();
            } else {
                deployment.getServices().cleanup();
            }
        } finally {
            Containers.release(contextId);
        }
        EndingThreads.await("(weld|graft)-.*", loader);
    }

    /** Only once Weld has begun its start. */
    public ScopeContexts contexts() {
        return services().get(ScopeContexts.class);
    }

    /** The manager of the application's own classes. */
    public BeanManagerImpl manager() {
        return requireNonNull(weld.managerOf(deployment.main()));
    }

    /** Whether this thread is in one of the application's states, or is in none and has started it. */
    boolean ownsThisThread() {
        ContextState state = ContextState.current();
        return state != null ? state.application() == states : starter == Thread.currentThread();
    }

    /** Whether Weld has got far enough to resolve injection points. */
    boolean hasBeans() {
        return hasBeans;
    }

    public List<BeanManagerImpl> managers() {
        return deployment.getBeanDeploymentArchives().stream()
                .map(weld::managerOf)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The beans of the application and its libraries. */
    public Stream<Bean<?>> beans() {
        return managers().stream()
                .flatMap(manager -> manager.getBeans().stream())
                .filter(bean -> !(bean instanceof AbstractBuiltInBean<?>));
    }

    /** Defaults that weld.properties and system properties override. */
    private static final class WeldDefaults implements ExternalConfiguration {
        @Override
        public Map<String, Object> getConfigurationProperties() {
            return Map.of(
                    ConfigurationKey.BEAN_IDENTIFIER_INDEX_OPTIMIZATION.get(), false,
                    ConfigurationKey.CONCURRENT_DEPLOYMENT.get(), false,
                    ConfigurationKey.PRELOADER_THREAD_POOL_SIZE.get(), 0);
        }

        @Override
        public void cleanup() {}
    }
}
