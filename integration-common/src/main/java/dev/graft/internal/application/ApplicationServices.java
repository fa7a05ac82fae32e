package dev.graft.internal.application;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.bootstrap.api.helpers.SimpleServiceRegistry;
import org.jspecify.annotations.Nullable;

/** What the core and the add-ons have made for one application, each found by its type. */
public final class ApplicationServices {
    private final Application application;
    private final String containerId;
    private final BooleanSupplier ownsThread;
    private final Map<Class<?>, Object> byType = new ConcurrentHashMap<>();
    private final ServiceRegistry ofWeld = new SimpleServiceRegistry();

    ApplicationServices(Application application, String containerId, BooleanSupplier ownsThread) {
        this.application = application;
        this.containerId = containerId;
        this.ownsThread = ownsThread;
    }

    public Application application() {
        return application;
    }

    /** Weld's id for the application's container. */
    public String containerId() {
        return containerId;
    }

    /** One that is a {@link Service} is given to Weld too, so it has to be added before Weld starts. */
    public <T> void add(Class<T> type, T service) {
        byType.put(type, service);
        if (Service.class.isAssignableFrom(type)) {
            addToWeld(type.asSubclass(Service.class), service);
        }
    }

    private <S extends Service> void addToWeld(Class<S> type, Object service) {
        ofWeld.add(type, type.cast(service));
    }

    public void remove(Class<?> type) {
        byType.remove(type);
    }

    /** Null if the application has none. */
    public <T> @Nullable T find(Class<T> type) {
        Object service = byType.get(type);
        return type.cast(
                service == null && Service.class.isAssignableFrom(type)
                        ? ofWeld.get(type.asSubclass(Service.class))
                        : service);
    }

    /** For one that the application is certain to have. */
    public <T> T get(Class<T> type) {
        T service = find(type);
        if (service == null) {
            throw new IllegalStateException(application.displayName() + " has no " + type.getName() + ".");
        }
        return service;
    }

    /** Those that Weld sees, and the ones that it adds. */
    public ServiceRegistry ofWeld() {
        return ofWeld;
    }

    boolean ownsThisThread() {
        return ownsThread.getAsBoolean();
    }
}
