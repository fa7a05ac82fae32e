package dev.graft.internal.osgi.service;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.osgi.call.ForeignCode;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** The framework's tracker, for those services that are of the bundle's own version of a type. */
public abstract class Tracker extends ServiceTracker<Object, Object> {
    private final Class<?> type;

    protected Tracker(BundleContext bundle, ServiceRequirement wanted) {
        super(bundle, wanted.toFilter(), null);
        this.type = wanted.type();
    }

    protected abstract void arrived(ServiceReference<Object> reference, Object service);

    protected abstract void leaving(ServiceReference<Object> reference, Object service);

    @Override
    public final @Nullable Object addingService(ServiceReference<Object> reference) {
        Object service;
        try (ApplicationThread thread = ForeignCode.begin()) {
            service = context.getService(reference);
        }
        if (!type.isInstance(service)) {
            context.ungetService(reference);
            return null;
        }
        arrived(reference, service);
        return service;
    }

    @Override
    public final void removedService(ServiceReference<Object> reference, Object service) {
        leaving(reference, service);
        super.removedService(reference, service);
    }
}
