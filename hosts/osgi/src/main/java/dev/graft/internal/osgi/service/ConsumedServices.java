package dev.graft.internal.osgi.service;

import dev.graft.internal.osgi.call.ForwardingHandler;
import dev.graft.internal.osgi.loading.ProxyLoader;
import dev.graft.internal.problem.Callbacks;
import dev.graft.osgi.ServiceUnavailableException;
import dev.graft.osgi.Services;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** The services that one container consumes. Injection points that want the same share a tracker. */
public final class ConsumedServices implements AutoCloseable {
    private final BundleContext bundle;
    private final Map<ServiceRequirement, RankedServices> trackers = new ConcurrentHashMap<>();
    private final Set<ServiceRequirement> required = ConcurrentHashMap.newKeySet();
    private volatile IdentityHashMap<Object, PublishedBean> own = new IdentityHashMap<>();
    private volatile Runnable onChange = () -> {};
    private volatile boolean closed;

    public ConsumedServices(BundleContext bundle) {
        this.bundle = bundle;
    }

    /** Begins to track the services, unless it does already. */
    public void track(ServiceRequirement wanted, boolean isRequired) {
        if (isRequired) {
            required.add(wanted);
        }
        RankedServices made = new RankedServices(bundle, wanted, () -> onChange.run());
        if (!closed && trackers.putIfAbsent(wanted, made) == null) {
            made.open();
        }
    }

    /** A proxy for the best of the services, which have to be tracked. */
    public Object best(ServiceRequirement wanted) {
        return ProxyLoader.proxy(List.of(wanted.type()), new Best(wanted));
    }

    public Services<Object> all(ServiceRequirement wanted) {
        return () -> now(wanted).iterator();
    }

    /** A published bean that wraps other services of its type must not be given itself. */
    private List<Object> now(ServiceRequirement wanted) {
        return without(wanted, PublishedBean::isCalledByThisThread);
    }

    private List<Object> without(ServiceRequirement wanted, Predicate<PublishedBean> leftOut) {
        RankedServices tracker = trackers.get(wanted);
        List<Object> all = tracker == null ? List.of() : tracker.now();
        IdentityHashMap<Object, PublishedBean> known = own;
        return known.isEmpty()
                ? all
                : all.stream()
                        .filter(service -> known.get(service) == null || !leftOut.test(known.get(service)))
                        .toList();
    }

    /** Tells it which services are the container's own. */
    void setOwn(List<PublishedBean> beans) {
        IdentityHashMap<Object, PublishedBean> byService = new IdentityHashMap<>();
        beans.forEach(bean -> byService.put(bean.service(), bean));
        own = byService;
    }

    boolean requiresAny() {
        return !required.isEmpty();
    }

    /** The required services that are missing now. The container's own do not count, since they depend on the answer. */
    List<String> missing() {
        return required.stream()
                .filter(wanted -> without(wanted, any -> true).isEmpty())
                .map(ServiceRequirement::toString)
                .sorted()
                .toList();
    }

    void onChange(Runnable listener) {
        onChange = listener;
    }

    @Override
    public void close() {
        closed = true;
        trackers.values().forEach(tracker -> Callbacks.runAndLog("Closing a tracker", tracker::close));
    }

    private final class Best extends ForwardingHandler {
        private final ServiceRequirement wanted;

        Best(ServiceRequirement wanted) {
            this.wanted = wanted;
        }

        @Override
        protected @Nullable Object forward(Method method, Object @Nullable [] arguments)
                throws IllegalAccessException, InvocationTargetException {
            List<Object> services = now(wanted);
            if (services.isEmpty()) {
                throw new ServiceUnavailableException(
                        closed
                                ? "The bundle that has injected the service " + wanted + " has stopped."
                                : "There is no service " + wanted + " now, so " + method.getName()
                                        + "() cannot be called. Start a bundle that registers one.");
            }
            return method.invoke(services.get(0), arguments);
        }

        @Override
        public String toString() {
            return "The best service " + wanted;
        }
    }
}
