package dev.graft.internal.container;

import dev.graft.internal.addon.EnterpriseBeans;
import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.weld.boot.BootServices;
import jakarta.enterprise.inject.spi.Extension;
import java.security.CodeSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.bootstrap.api.helpers.SimpleServiceRegistry;
import org.jboss.weld.bootstrap.spi.BeanDeploymentArchive;
import org.jboss.weld.bootstrap.spi.BeansXml;
import org.jboss.weld.bootstrap.spi.CDI11Deployment;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.ejb.spi.EjbDescriptor;

/** The bean archives of an application as Weld wants them. All can see each other, as in one class loader. */
final class WeldDeployment implements CDI11Deployment {
    private final ServiceRegistry services;
    private final List<BeanDeploymentArchive> archives = new CopyOnWriteArrayList<>();
    private final Map<String, BeanDeploymentArchive> byClass = new HashMap<>();

    /** For each archive with {@code <trim/>}, one for the types that extensions add, which Weld would trim too. */
    private final Map<BeanDeploymentArchive, BeanDeploymentArchive> untrimmed = new LinkedHashMap<>();

    private final List<Metadata<Extension>> extensions;
    private final List<String> extensionJars;
    private final boolean enablesPerArchive;

    WeldDeployment(DiscoveredArchives found, List<Metadata<Extension>> extensions, ServiceRegistry services) {
        this.services = services;
        List<BeanArchive> discovered = found.archives();
        this.extensions = extensions;
        for (BeanArchive archive : discovered) {
            Archive wrapped = new Archive(archive);
            archives.add(wrapped);
            if (archive.beansXml() != null && archive.beansXml().trim()) {
                untrimmed.put(
                        wrapped,
                        new Archive(new BeanArchive(
                                archive.id() + "#added",
                                archive.name(),
                                archive.beansXml().untrimmed(),
                                List.of(),
                                Set.of())));
            }
            if (discovered.size() > 1) {
                archive.classes().forEach(name -> byClass.put(name, wrapped));
            }
        }
        archives.addAll(untrimmed.values());
        extensionJars = found.entries().stream()
                .filter(scanned -> scanned.verdict() == ScannedEntry.Verdict.HAS_EXTENSION
                        && scanned.entry().isJar())
                .map(scanned -> scanned.entry().name())
                .toList();
        enablesPerArchive = discovered.size() + extensionJars.size() > 1
                && discovered.stream()
                        .anyMatch(archive ->
                                archive.beansXml() != null && archive.beansXml().enablesAnything());
        if (enablesPerArchive && !extensionJars.isEmpty()) {
            archives.add(
                    new Archive(new BeanArchive("extensions", "jars with an extension", null, List.of(), Set.of())));
        }
    }

    /** A jar that has an extension and no beans.xml is no bean archive, so it selects no alternative. */
    BeanDeploymentArchive archiveOfCaller(Class<?> caller) {
        CodeSource source = caller.getProtectionDomain().getCodeSource();
        String place =
                source == null ? "" : String.valueOf(source.getLocation()).replaceFirst("!/$", "");
        return extensionJars.stream().anyMatch(jar -> place.endsWith("/" + jar))
                ? archives.get(archives.size() - 1)
                : getBeanDeploymentArchive(caller);
    }

    BeanDeploymentArchive main() {
        return archives.get(0);
    }

    /** Whether it can matter which archive asks for a bean. */
    boolean enablesPerArchive() {
        return enablesPerArchive;
    }

    @Override
    public Collection<BeanDeploymentArchive> getBeanDeploymentArchives() {
        return archives;
    }

    /** A class from outside every bean archive, such as an extension or a type that it adds, joins the main one. */
    @Override
    public BeanDeploymentArchive loadBeanDeploymentArchive(Class<?> type) {
        BeanDeploymentArchive archive = getBeanDeploymentArchive(type);
        return untrimmed.getOrDefault(archive, archive);
    }

    @Override
    public BeanDeploymentArchive getBeanDeploymentArchive(Class<?> type) {
        return byClass.getOrDefault(type.getName(), main());
    }

    @Override
    public ServiceRegistry getServices() {
        return services;
    }

    @Override
    public Iterable<Metadata<Extension>> getExtensions() {
        return extensions;
    }

    private final class Archive implements BeanDeploymentArchive {
        private final String id;
        private final List<String> candidates;
        private final BeansXml beansXml;
        private final ServiceRegistry ownServices = new SimpleServiceRegistry();

        Archive(BeanArchive archive) {
            BootServices.addForArchive(ownServices);
            this.id = archive.id();
            this.candidates = archive.candidates();
            this.beansXml = archive.beansXml() == null
                    ? BeansXml.EMPTY_BEANS_XML
                    : archive.beansXml().toWeld();
        }

        @Override
        public Collection<BeanDeploymentArchive> getBeanDeploymentArchives() {
            return archives.stream().filter(other -> other != this).toList();
        }

        @Override
        public Collection<String> getBeanClasses() {
            return candidates;
        }

        @Override
        public BeansXml getBeansXml() {
            return beansXml;
        }

        @Override
        public Collection<EjbDescriptor<?>> getEjbs() {
            EnterpriseBeans all = services.get(EnterpriseBeans.class);
            return all == null
                    ? List.of()
                    : all.descriptors().stream()
                            .filter(bean -> getBeanDeploymentArchive(bean.getBeanClass()) == this)
                            .toList();
        }

        @Override
        public ServiceRegistry getServices() {
            return ownServices;
        }

        @Override
        public String getId() {
            return id;
        }

        @Override
        public String toString() {
            return id;
        }
    }
}
