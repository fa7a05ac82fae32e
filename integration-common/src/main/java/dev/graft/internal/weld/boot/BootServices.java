package dev.graft.internal.weld.boot;

import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.spi.Extension;
import java.util.Collection;
import java.util.Map;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.config.ConfigurationKey;
import org.jboss.weld.configuration.spi.ExternalConfiguration;
import org.jboss.weld.lite.extension.translator.LiteExtensionTranslator;
import org.jboss.weld.resources.ClassLoaderResourceLoader;
import org.jboss.weld.resources.spi.ResourceLoader;
import org.jboss.weld.security.NoopSecurityServices;
import org.jboss.weld.security.spi.SecurityServices;

/** The parts of Weld's own making that its start has to be given. */
public final class BootServices {
    private BootServices() {}

    public static void addForDeployment(ServiceRegistry services, ClassLoader loader) {
        services.add(ResourceLoader.class, new ClassLoaderResourceLoader(loader));
        services.add(ExternalConfiguration.class, new Defaults(false));
    }

    /** Has proxies made without a constructor, so that a bean needs none but the injected one. */
    public static void relaxConstruction(ServiceRegistry services) {
        services.add(ExternalConfiguration.class, new Defaults(true));
    }

    /** An add-on's SecurityServices are for async events. In an archive they would add a second Principal bean. */
    public static void addForArchive(ServiceRegistry services) {
        services.add(SecurityServices.class, NoopSecurityServices.INSTANCE);
    }

    /** The portable extension that runs build-compatible ones. */
    public static Extension translatorOf(
            Collection<Class<? extends BuildCompatibleExtension>> extensions, ClassLoader loader) {
        return new LiteExtensionTranslator(extensions, loader);
    }

    /** Defaults that weld.properties and system properties override. */
    private record Defaults(boolean relaxed) implements ExternalConfiguration {
        @Override
        public Map<String, Object> getConfigurationProperties() {
            return Map.of(
                    ConfigurationKey.RELAXED_CONSTRUCTION.get(),
                    relaxed,
                    ConfigurationKey.BEAN_IDENTIFIER_INDEX_OPTIMIZATION.get(),
                    false,
                    ConfigurationKey.CONCURRENT_DEPLOYMENT.get(),
                    false,
                    ConfigurationKey.PRELOADER_THREAD_POOL_SIZE.get(),
                    0);
        }

        @Override
        public void cleanup() {}
    }
}
