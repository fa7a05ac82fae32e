package dev.graft.internal.addon;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.application.Application;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.Applications;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.AccessRule;
import dev.graft.spi.Addon;
import dev.graft.spi.Caller;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.RunningApplication;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/**
 * An application whose beans are valid, with all that Graft's own add-ons need beyond the SPI.
 *
 * @param services its services
 * @param settings its settings
 * @param discovered its archives
 * @param managers the manager of each archive, that of its own classes first
 * @param extensions its portable extensions
 * @param components the classes that its host injects, such as servlets, which are all known once it has started
 * @param pages those that its add-ons have for the console
 * @param phases the milliseconds of each phase of the start, in order, which are all known once it has started
 */
public record ApplicationModel(
        ApplicationServices services,
        ApplicationSettings settings,
        DiscoveredArchives discovered,
        List<WeldManager> managers,
        List<Extension> extensions,
        Supplier<List<Class<?>>> components,
        List<ConsolePage> pages,
        Map<String, Long> phases)
        implements RunningApplication {
    public static ApplicationModel of(RunningApplication application) {
        return (ApplicationModel) application;
    }

    public Application description() {
        return services.application();
    }

    public AccessTable access() {
        return services.get(AccessTable.class);
    }

    @Override
    public ClassLoader loader() {
        return description().loader();
    }

    @Override
    public BeanManager beanManager() {
        return BeanManagers.forApplication(managers.get(0));
    }

    @Override
    public <T> @Nullable T findService(Class<T> type) {
        return services.find(type);
    }

    @Override
    public Caller currentCaller() {
        return services.get(Callers.class).snapshot();
    }

    @Override
    public <T> T callAs(Caller caller, Callable<T> work) throws Exception {
        requireNonNull(caller, "The caller is null. Use Caller.ANONYMOUS for nobody.");
        if (!Applications.isRunning(services)) {
            throw new IllegalStateException(description().displayName() + " has stopped.");
        }
        try (ApplicationThread thread = ApplicationThread.of(loader());
                Callers.Entry acting = services.get(Callers.class).actAs(caller);
                CallbackRequest request = new CallbackRequest(services.get(ApplicationStates.class))) {
            return work.call();
        }
    }

    @Override
    public Map<Method, AccessRule> claimAccess(Addon enforcer, Class<?> type, Collection<Method> methods) {
        Map<Method, AccessRule> rules = access().claimEntryPoints(enforcer.name(), type, methods);
        rules.values().forEach(rule -> rule.needs().forEach(services.get(Callers.class)::declareRoles));
        return rules;
    }
}
