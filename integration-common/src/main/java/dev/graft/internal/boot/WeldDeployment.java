package dev.graft.internal.boot;

import dev.graft.internal.discovery.BeanArchive;
import jakarta.enterprise.inject.spi.Extension;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final ServiceRegistry services = new SimpleServiceRegistry();
    private final List<BeanDeploymentArchive> archives = new CopyOnWriteArrayList<>();
    private final Map<String, BeanDeploymentArchive> byClass = new HashMap<>();
    private final List<Metadata<Extension>> extensions;
    private final boolean enablesPerArchive;

    WeldDeployment(List<BeanArchive> discovered, List<Metadata<Extension>> extensions) {
        this.extensions = extensions;
        for (BeanArchive archive : discovered) {
            Archive wrapped = new Archive(archive);
            archives.add(wrapped);
            if (discovered.size() > 1) {
                archive.classes().forEach(name -> byClass.put(name, wrapped));
            }
        }
        enablesPerArchive = discovered.size() > 1
                && discovered.stream()
                        .anyMatch(archive ->
                                archive.beansXml() != null && archive.beansXml().enablesAnything());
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
        return getBeanDeploymentArchive(type);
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
            return List.of();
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
