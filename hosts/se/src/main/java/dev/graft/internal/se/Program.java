package dev.graft.internal.se;

import dev.graft.internal.caller.CurrentPrincipal;
import dev.graft.internal.container.Host;
import dev.graft.internal.container.StartInProgress;
import dev.graft.internal.discovery.BeansDescriptor;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.weld.boot.BootServices;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.util.List;
import java.util.function.Supplier;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;

/**
 * A program as the host of its container. What it adds and enables joins the archive of its own classes.
 *
 * @param classes the names of those that it has added
 * @param enabled what it has selected and enabled
 * @param extensions makes its extensions
 */
record Program(Supplier<List<String>> classes, BeansDescriptor enabled, List<Supplier<Extension>> extensions)
        implements Host {
    @Override
    public DiscoveredArchives select(DiscoveredArchives found) {
        return found.with(classes.get(), enabled.enablesAnything() ? enabled : null);
    }

    @Override
    public void prepare(StartInProgress start) {
        // As Weld SE does.
        BootServices.relaxConstruction(start.engine().services().ofWeld());
        List<Metadata<Extension>> all = start.engine().extensionsToStart();
        for (Supplier<Extension> source : extensions) {
            Extension extension = source.get();
            all.removeIf(known -> known.getValue().getClass() == extension.getClass());
            all.add(MetadataImpl.from(extension));
        }
        all.add(MetadataImpl.from(new BuiltIns()));
    }

    /** So that a bean which is shared with a web application can ask for its user. */
    static class BuiltIns implements Extension {
        void add(@Observes @Priority(Integer.MAX_VALUE) AfterBeanDiscovery discovery, BeanManager manager) {
            CurrentPrincipal.addTo(discovery, manager);
        }
    }
}
