package dev.graft.internal.osgi.service;

import dev.graft.internal.osgi.call.Forwarding;
import dev.graft.internal.osgi.loading.ProxyLoader;
import dev.graft.internal.problem.Failures;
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
public final class References implements AutoCloseable {
    private final BundleContext bundle;
    private final Map<Wanted, Ranked> trackers = new ConcurrentHashMap<>();
    private final Set<Wanted> required = ConcurrentHashMap.newKeySet();
    private volatile IdentityHashMap<Object, Published> own = new IdentityHashMap<>();
    private volatile Runnable onChange = () -> {};
    private volatile boolean closed;

    public References(BundleContext bundle) {
        this.bundle = bundle;
    }

    /** Begins to track the services, unless it does already. */
    public void track(Wanted wanted, boolean isRequired) {
        if (isRequired) {
            required.add(wanted);
        }
        Ranked made = new Ranked(bundle, wanted, () -> onChange.run());
        if (!closed && trackers.putIfAbsent(wanted, made) == null) {
            made.open();
        }
    }

    /** A proxy for the best of the services, which have to be tracked. */
    public Object best(Wanted wanted) {
        return ProxyLoader.proxy(List.of(wanted.type()), new Best(wanted));
    }

    public Services<Object> all(Wanted wanted) {
        return () -> now(wanted).iterator();
    }

    /** A published bean that wraps other services of its type must not be given itself. */
    private List<Object> now(Wanted wanted) {
        return without(wanted, Published::isCalledByThisThread);
    }

    private List<Object> without(Wanted wanted, Predicate<Published> leftOut) {
        Ranked tracker = trackers.get(wanted);
        List<Object> all = tracker == null ? List.of() : tracker.now();
        IdentityHashMap<Object, Published> known = own;
        return known.isEmpty()
                ? all
                : all.stream()
                        .filter(service -> known.get(service) == null || !leftOut.test(known.get(service)))
                        .toList();
    }

    /** Tells it which services are the container's own. */
    void setOwn(List<Published> beans) {
        IdentityHashMap<Object, Published> byService = new IdentityHashMap<>();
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
                .map(Wanted::toString)
                .sorted()
                .toList();
    }

    void onChange(Runnable listener) {
        onChange = listener;
    }

    @Override
    public void close() {
        closed = true;
        trackers.values().forEach(tracker -> Failures.logged("Closing a tracker", tracker::close));
    }

    private final class Best extends Forwarding {
        private final Wanted wanted;

        Best(Wanted wanted) {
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
