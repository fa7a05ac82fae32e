package dev.graft.internal.addon;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.Application;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.ResourceProvider;
import dev.graft.spi.StartingApplication;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jspecify.annotations.Nullable;

/**
 * An application before Weld starts, with all that Graft's own add-ons need beyond the SPI. They should not keep this,
 * which holds the headers of all classes.
 *
 * @param description its name, class loader and folder for data
 * @param virtualHost tells it from an application of the same name on the same server
 * @param descriptors its web.xml and fragments, if it has any
 * @param settings its settings
 * @param discovered its archives
 * @param names its JNDI names, to add to
 * @param contributions takes what several add-ons may give
 * @param services its services, to add to
 * @param extensions its portable extensions, to add to or take from
 * @param manager the manager of its own classes, once Weld has started
 * @param stopSteps takes what to run after Weld has stopped or has failed to start, the latest first
 */
public record ApplicationSetup(
        Application description,
        String virtualHost,
        WebDescriptors descriptors,
        ApplicationSettings settings,
        DiscoveredArchives discovered,
        Namespace names,
        Contributions contributions,
        ApplicationServices services,
        List<Metadata<Extension>> extensions,
        Supplier<BeanManager> manager,
        Consumer<Runnable> stopSteps)
        implements StartingApplication {
    public static ApplicationSetup of(StartingApplication application) {
        return (ApplicationSetup) application;
    }

    @Override
    public ClassLoader loader() {
        return description.loader();
    }

    @Override
    public boolean isDryRun() {
        return services.find(DryRun.class) != null;
    }

    @Override
    public void addExtension(Extension extension) {
        contributions.requirePreparing();
        extensions.add(MetadataImpl.from(extension));
    }

    @Override
    public void removeExtensions(Predicate<Extension> unwanted) {
        contributions.requirePreparing();
        extensions.removeIf(each -> unwanted.test(each.getValue()));
    }

    @Override
    public <T> void bind(String name, Class<T> type, T value) {
        requireNonNull(value, () -> "The value for " + name + " is null.");
        bindEachTime(name, type, () -> value);
    }

    @Override
    public <T> void bindEachTime(String name, Class<T> type, Supplier<? extends T> source) {
        contributions.bound().add(Namespace.absolute(name), type, source);
        names.publishEachTime(Namespace.absolute(name), type, source);
    }

    @Override
    public void provide(ResourceProvider provider) {
        contributions.serve(provider);
    }

    @Override
    public void declareRoles(Collection<String> roles) {
        services.get(Callers.class).declareRoles(roles);
    }

    @Override
    public void show(ConsolePage page) {
        contributions.show(page);
    }

    @Override
    public void addHealthCheck(String name, BooleanSupplier isUp) {
        contributions.indicators().addHealthCheck(name, isUp);
    }

    @Override
    public void addGauge(String name, DoubleSupplier value) {
        contributions.indicators().addGauge(name, value);
    }

    @Override
    public <T> void addService(Class<T> type, T service) {
        contributions.requirePreparing();
        if (services.find(type) != null) {
            throw new IllegalArgumentException(
                    "There is already a service " + type.getName() + ". Offer this one under another type.");
        }
        services.add(type, service);
    }

    @Override
    public <T> @Nullable T findService(Class<T> type) {
        return services.find(type);
    }

    @Override
    public void onStop(Runnable step) {
        stopSteps.accept(step);
    }
}
