package dev.graft.internal.concurrency;

import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.TestMode;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.concurrency.async.AsyncExtension;
import dev.graft.internal.concurrency.context.ContextTypes;
import dev.graft.internal.concurrency.context.ThreadContexts;
import dev.graft.internal.concurrency.context.TransactionSuspension;
import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.concurrency.definition.ResourceDefinitions;
import dev.graft.internal.concurrency.definition.ResourceKind;
import dev.graft.internal.concurrency.executor.Limits;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.spi.Addon;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.glassfish.concurro.cdi.ConcurrentCDIExtension;

/** Gives an application its managed executors, and ends them with it. */
public final class ConcurrencyAddon implements Addon {
    private Runnable endOfLife = () -> {};
    private Supplier<BooleanSupplier> drain = () -> () -> true;

    @Override
    public String name() {
        return "graft-concurrency";
    }

    /** So its tasks end before the session beans that they call. */
    @Override
    public Set<String> comesAfter() {
        return Set.of("graft-persistence", "graft-ejb");
    }

    @Override
    public List<Setting> settings() {
        return List.of(Limits.THREADS, Limits.QUEUE);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name(), "concurro");
    }

    @Override
    public List<String> libraryPackages() {
        return List.of("org.glassfish.concurro");
    }

    @Override
    public void prepare(StartingApplication starting) throws IOException {
        ApplicationSetup application = ApplicationSetup.of(starting);
        ClassLoader loader = application.loader();
        ApplicationServices services = application.services();
        boolean hasTransactions = Classes.find(
                        "dev.graft.internal.persistence.PersistenceServices",
                        getClass().getClassLoader())
                != null;
        Collection<ResourceDefinition> definitions =
                ResourceDefinitions.of(application.discovered(), application.descriptors(), loader);
        ManagedResources resources = new ManagedResources(
                definitions,
                new ContextTypes(
                        loader,
                        services.get(Callers.class),
                        hasTransactions ? TransactionSuspension.in(services) : null),
                services.get(ApplicationStates.class),
                Limits.of(application.settings()),
                loader);
        application.onStop(resources::stop);
        endOfLife = services.find(TestMode.class) != null ? resources::restart : resources::stop;
        drain = resources::drain;
        services.add(ManagedResources.class, resources);

        Map<String, Object> references = publish(resources, application);
        application.provide(new ConcurrencyResources(application.names(), references));
        // Concurro's own finds definitions only on beans, and needs the API of transactions.
        application.removeExtensions(each -> each instanceof ConcurrentCDIExtension);
        application.addExtension(new ResourceBeans(definitions, references, loader));
        application.addExtension(new AsyncExtension(resources::executor));
    }

    private static Map<String, Object> publish(ManagedResources resources, ApplicationSetup application) {
        Map<String, Object> references = new LinkedHashMap<>();
        resources.definitions().forEach((name, definition) -> {
            Object reference = ResourceReference.to(definition, resources, application.manager());
            references.put(name, reference);
            application
                    .names()
                    .publishEachTime(
                            name,
                            definition.kind().type(),
                            definition.kind() == ResourceKind.THREAD_FACTORY
                                    ? () -> resources.threadFactory(definition, ThreadContexts::capture)
                                    : () -> reference);
        });
        return references;
    }

    @Override
    public Runnable begin() {
        return endOfLife;
    }

    @Override
    public BooleanSupplier drain() {
        return drain.get();
    }
}
