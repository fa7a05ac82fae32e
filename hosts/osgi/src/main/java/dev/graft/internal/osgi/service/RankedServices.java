package dev.graft.internal.osgi.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** The wanted services, the best first. A call reads the list without a lock. */
final class RankedServices extends Tracker {
    private static final Comparator<Entry> BEST_FIRST =
            Comparator.comparingInt(Entry::rank).reversed().thenComparingLong(Entry::id);

    private final Runnable changed;
    private final List<Entry> entries = new ArrayList<>();
    private volatile List<Object> services = List.of();

    RankedServices(BundleContext bundle, ServiceRequirement wanted, Runnable changed) {
        super(bundle, wanted);
        this.changed = changed;
    }

    List<Object> now() {
        return services;
    }

    @Override
    protected void arrived(ServiceReference<Object> reference, Object service) {
        update(reference, service, true);
    }

    @Override
    public void modifiedService(ServiceReference<Object> reference, Object service) {
        synchronized (entries) {
            // It may have left on another thread meanwhile.
            entries.replaceAll(entry -> entry.id() == idOf(reference) ? Entry.of(reference, service) : entry);
            sort();
        }
    }

    @Override
    protected void leaving(ServiceReference<Object> reference, Object service) {
        update(reference, service, false);
    }

    private void update(ServiceReference<Object> reference, Object service, boolean present) {
        synchronized (entries) {
            entries.removeIf(entry -> entry.id() == idOf(reference));
            if (present) {
                entries.add(Entry.of(reference, service));
            }
            sort();
        }
        changed.run();
    }

    private void sort() {
        entries.sort(BEST_FIRST);
        services = entries.stream().map(Entry::service).toList();
    }

    private static long idOf(ServiceReference<?> reference) {
        return (Long) reference.getProperty(Constants.SERVICE_ID);
    }

    /** It has the rank of one moment, since that of a reference can change in the middle of a sort. */
    private record Entry(long id, int rank, Object service) {
        static Entry of(ServiceReference<?> reference, Object service) {
            Object rank = reference.getProperty(Constants.SERVICE_RANKING);
            return new Entry(idOf(reference), rank instanceof Integer number ? number : 0, service);
        }
    }
}
