package dev.graft.internal.addon;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.loading.ProxyHome;
import dev.graft.internal.loading.ProxyRewriter;
import dev.graft.internal.naming.JpaInjection;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.naming.ResourceProviders;
import dev.graft.internal.state.ThreadGuard;
import dev.graft.internal.storage.EnterpriseProxies;
import dev.graft.internal.weld.proxy.ClientProxies;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.ResourceProvider;
import java.util.ArrayList;
import java.util.List;
import org.jboss.weld.injection.spi.JpaInjectionServices;
import org.jboss.weld.serialization.spi.ProxyServices;

/** What add-ons give the container while they are prepared. Any number can give each, and they count in their order. */
public final class Contributions {
    private final List<ResourceProvider> resources = new ArrayList<>();
    private final List<ThreadGuard> guards = new ArrayList<>();
    private final List<ProxyRewriter> rewriters = new ArrayList<>();
    private final List<ConsolePage> pages = new ArrayList<>();
    private final Indicators indicators = new Indicators();
    private final BoundResources bound = new BoundResources();
    private boolean installed;

    /** The first add-on that serves a member has it. */
    public void serve(ResourceProvider provided) {
        add(resources, provided);
    }

    /** The guard of a later add-on works inside that of an earlier one. */
    public void guardThreads(ThreadGuard guard) {
        add(guards, guard);
    }

    /** A later add-on is given what an earlier one has returned. */
    public void rewriteProxies(ProxyRewriter rewriter) {
        add(rewriters, rewriter);
    }

    /** It costs nothing where there is no console. */
    public void show(ConsolePage page) {
        if (pages.stream().anyMatch(other -> other.id().equals(page.id()))) {
            throw new IllegalArgumentException("There is already a page " + page.id() + ". Give this one another id.");
        }
        add(pages, page);
    }

    private <T> void add(List<T> others, T contribution) {
        requirePreparing();
        others.add(contribution);
    }

    void requirePreparing() {
        if (installed) {
            throw new IllegalStateException(
                    "The container has started, so it is too late for this. Call it from prepare().");
        }
    }

    BoundResources bound() {
        requirePreparing();
        return bound;
    }

    Indicators indicators() {
        requirePreparing();
        return indicators;
    }

    public List<ConsolePage> pages() {
        return List.copyOf(pages);
    }

    /** Fills Weld's services, which have one place for each kind. */
    public void installIn(ApplicationServices services) {
        indicators.page().ifPresent(this::show);
        installed = true;
        if (!bound.isEmpty()) {
            resources.add(bound);
        }
        ResourceProviders providers = new ResourceProviders(resources, () -> services.get(Namespace.class));
        services.add(ResourceProviders.class, providers);
        if (JpaInjection.isServedBy(providers)) {
            services.add(JpaInjectionServices.class, new JpaInjection(providers));
        }
        EnterpriseProxies enterprise = new EnterpriseProxies();
        services.add(EnterpriseProxies.class, enterprise);
        services.add(ProxyServices.class, new ClientProxies(rewriters, enterprise, services.find(ProxyHome.class)));
        guards.stream().reduce(NestedGuards::new).ifPresent(guard -> services.add(ThreadGuard.class, guard));
    }
}
