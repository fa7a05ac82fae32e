package dev.graft.internal.osgi;

import dev.graft.internal.osgi.event.Broadcasts;
import dev.graft.internal.osgi.loading.ProxyImports;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevisions;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.util.tracker.BundleTracker;

/**
 * Tells each bundle's {@link BundleLifecycle} of its changes. It tracks bundles in all states, since a tracker mixes up two threads
 * that add the same bundle at once.
 */
final class Extender extends BundleTracker<BundleLifecycle> {
    private static final int INSTALLED =
            Bundle.INSTALLED | Bundle.RESOLVED | Bundle.STARTING | Bundle.ACTIVE | Bundle.STOPPING;

    private final ProxyImports imports;
    private final Collection<Broadcasts> receivers = new CopyOnWriteArrayList<>();
    private final AtomicLong starts = new AtomicLong();

    Extender(BundleContext graft, ProxyImports imports) {
        super(graft, INSTALLED, null);
        this.imports = imports;
    }

    @Override
    public void open() {
        Bundle graft = context.getBundle();
        if (graft.adapt(BundleRevisions.class).getRevisions().size() > 1) {
            refresh(graft, "to which bundles are still wired as it was before its update");
            return;
        }
        super.open();
        slots(Comparator.comparingLong(BundleLifecycle::bundleId)).forEach(BundleLifecycle::bundleChanged);
    }

    @Override
    public @Nullable BundleLifecycle addingBundle(Bundle bundle, @Nullable BundleEvent event) {
        return bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID ? null : new BundleLifecycle(bundle, this);
    }

    @Override
    public void modifiedBundle(Bundle bundle, @Nullable BundleEvent event, BundleLifecycle slot) {
        // A bundle's activator runs before its container starts.
        if (event == null || event.getType() != BundleEvent.STARTING) {
            slot.bundleChanged();
        }
    }

    @Override
    public void removedBundle(Bundle bundle, @Nullable BundleEvent event, BundleLifecycle slot) {
        slot.close();
    }

    /** Stops the containers in the reverse of their order, since a later one is likelier to use an earlier one. */
    @Override
    public void close() {
        slots(Comparator.comparingLong(BundleLifecycle::lastStart).reversed()).forEach(BundleLifecycle::close);
        super.close();
    }

    private List<BundleLifecycle> slots(Comparator<BundleLifecycle> order) {
        return getTracked().values().stream().sorted(order).toList();
    }

    ProxyImports imports() {
        return imports;
    }

    Collection<Broadcasts> receivers() {
        return receivers;
    }

    long nextStart() {
        return starts.incrementAndGet();
    }

    /** Has the framework restart a bundle with a new class loader, on a thread of its own. */
    void refresh(Bundle bundle, String why) {
        Logger.getLogger("dev.graft").info("Graft refreshes " + BundleHost.nameOf(bundle) + ", " + why + ".");
        context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION)
                .adapt(FrameworkWiring.class)
                .refreshBundles(List.of(bundle));
    }
}
