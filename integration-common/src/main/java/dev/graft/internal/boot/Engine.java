package dev.graft.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.component.ServletMethods;
import dev.graft.internal.context.ClientProxies;
import dev.graft.internal.context.ServerBehaviour;
import dev.graft.internal.context.ServletBeans;
import dev.graft.internal.context.WebContexts;
import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.IndexedClassFiles;
import dev.graft.internal.loading.EndingThreads;
import dev.graft.internal.naming.ResourceLookups;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.storage.WeldServletSessions;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.weld.Container;
import org.jboss.weld.annotated.slim.SlimAnnotatedTypeStore;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jboss.weld.config.ConfigurationKey;
import org.jboss.weld.configuration.spi.ExternalConfiguration;
import org.jboss.weld.injection.spi.ResourceInjectionServices;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.resources.ClassLoaderResourceLoader;
import org.jboss.weld.resources.spi.ClassFileServices;
import org.jboss.weld.resources.spi.ResourceLoader;
import org.jboss.weld.serialization.spi.ProxyServices;
import org.jspecify.annotations.Nullable;

/** One application's instance of Weld. */
final class Engine {
    private final ServletContext context;
    private final ClassLoader loader;

    private final List<Metadata<Extension>> extensions;
    private final WeldDeployment deployment;
    private final Weld weld = new Weld();
    private final Map<Class<?>, AnnotatedType<?>> componentTypes = new HashMap<>();
    private @Nullable String id;
    private final @Nullable String wantedId;
    private boolean hasBeans;
    private boolean running;

    Engine(ServletContext context, ClassLoader loader, Settings settings, Discovered discovered, ServerBehaviour server)
            throws IOException {
        this.context = context;
        this.loader = loader;
        this.wantedId = settings.containerId();

        this.extensions = Extensions.load(loader);
        if (ServletMethods.isNeededFor(discovered)) {
            extensions.add(MetadataImpl.from(new ServletMethods()));
        }
        this.deployment = new WeldDeployment(discovered, extensions);
        ServiceRegistry services = deployment.getServices();
        services.add(ResourceLoader.class, new ClassLoaderResourceLoader(loader));
        services.add(ExternalConfiguration.class, new WeldDefaults());
        services.add(ProxyServices.class, new ClientProxies());
        services.add(
                ResourceInjectionServices.class,
                new ResourceLookups(loader, services, () -> new BeanManagerProxy(manager())));
        services.add(GraftModule.Plan.class, new GraftModule.Plan(context, loader, settings, server));
        if (discovered.archives().stream().anyMatch(BeanArchive::discoversAll)) {
            services.add(ClassFileServices.class, new IndexedClassFiles(loader));
        }
    }

    ServiceRegistry services() {
        return deployment.getServices();
    }

    /** The list that Weld will be given, which can be changed until then. */
    List<Metadata<Extension>> extensionsToStart() {
        return extensions;
    }

    List<Extension> extensions() {
        return extensions.stream().map(Metadata::getValue).toList();
    }

    /** Goes as far as the types of the beans. */
    void findTypes(Stopwatch time) {
        String contextId = Containers.reserve(context, loader, wantedId);
        id = contextId;
        weld.startContainer(contextId, deployment);
        Containers.publish(contextId, new ApplicationCdi(deployment, weld, loader));
        time.endOf("Starting Weld");
        weld.findTypes();
    }

    void start(Stopwatch time) {
        weld.defineBeans();
        managers().forEach(ServletBeans::addPrincipal);
        hasBeans = true;
        time.endOf("Defining beans");
        weld.validateBeans();
        rememberComponentTypes();
        weld.endStart();
        running = true;
        WeldServletSessions.tolerateArchiveIds(manager());
    }

    /** Keeps what extensions have made of component classes, which Weld forgets at the end of its start. */
    private void rememberComponentTypes() {
        SlimAnnotatedTypeStore types = manager().getServices().get(SlimAnnotatedTypeStore.class);
        beans().map(Bean::getBeanClass)
                .filter(ComponentClasses::isComponent)
                .forEach(type -> types.get(type).forEach(annotated -> componentTypes.put(type, annotated)));
    }

    void stop() {
        String contextId = id;
        if (contextId == null) {
            return;
        }
        try {
            if (running) {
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

    /** The manager of the application's own classes. */
    BeanManagerImpl manager() {
        return requireNonNull(weld.managerOf(deployment.main()));
    }

    WebContexts contexts() {
        return deployment.getServices().get(WebContexts.class);
    }

    Map<Class<?>, AnnotatedType<?>> componentTypes() {
        return componentTypes;
    }

    /** Whether Weld has got far enough to resolve injection points. */
    boolean hasBeans() {
        return hasBeans;
    }

    List<BeanManagerImpl> managers() {
        return deployment.getBeanDeploymentArchives().stream()
                .map(weld::managerOf)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The beans of the application and its libraries. */
    Stream<Bean<?>> beans() {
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
