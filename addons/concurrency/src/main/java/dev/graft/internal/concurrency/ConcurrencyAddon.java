package dev.graft.internal.concurrency;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.addon.TestMode;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.concurrency.async.AsyncExtension;
import dev.graft.internal.concurrency.context.ContextTypes;
import dev.graft.internal.concurrency.context.ThreadContexts;
import dev.graft.internal.concurrency.context.TransactionSuspension;
import dev.graft.internal.concurrency.definition.Definition;
import dev.graft.internal.concurrency.definition.Definitions;
import dev.graft.internal.concurrency.definition.ResourceKind;
import dev.graft.internal.concurrency.executor.Limits;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.state.ApplicationStates;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.glassfish.concurro.cdi.ConcurrentCDIExtension;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;

/** Gives an application its managed executors, and ends them with it. */
public final class ConcurrencyAddon implements Addon {
    private Runnable endOfLife = () -> {};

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
    public KnownLibraries libraries() {
        return KnownLibraries.of(List.of(name(), "concurro"), List.of("org.glassfish.concurro"));
    }

    @Override
    public void prepare(StartingApplication application) throws IOException {
        ClassLoader loader = application.loader();
        ApplicationServices services = application.services();
        boolean hasTransactions = Classes.find(
                        "dev.graft.internal.persistence.PersistenceServices",
                        getClass().getClassLoader())
                != null;
        Collection<Definition> definitions =
                Definitions.of(application.discovered(), application.descriptors(), loader);
        ManagedResources resources = new ManagedResources(
                definitions,
                new ContextTypes(
                        loader,
                        services.get(Callers.class),
                        hasTransactions ? TransactionSuspension.in(services) : null),
                services.get(ApplicationStates.class),
                Limits.of(application.settings()),
                loader);
        application.onStop().accept(resources::stop);
        endOfLife = services.find(TestMode.class) != null ? resources::restart : resources::stop;
        services.add(ManagedResources.class, resources);

        Map<String, Object> references = publish(resources, application);
        application.contributions().serve(new InjectedResources(application.names(), references));
        // Concurro's own finds definitions only on beans, and needs the API of transactions.
        application.extensions().removeIf(each -> each.getValue() instanceof ConcurrentCDIExtension);
        application.extensions().add(MetadataImpl.from(new ResourceBeans(definitions, references, loader)));
        application.extensions().add(MetadataImpl.from(new AsyncExtension(resources::executor)));
    }

    private static Map<String, Object> publish(ManagedResources resources, StartingApplication application) {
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
}
