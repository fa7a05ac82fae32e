package dev.graft.internal.persistence;

import static java.util.Objects.requireNonNull;

import com.arjuna.ats.jta.cdi.TransactionExtension;
import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.addon.DryRun;
import dev.graft.internal.addon.TestMode;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.diagnostics.Libraries;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.persistence.datasource.ConfiguredDataSource;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.datasource.EmbeddedDatabase;
import dev.graft.internal.persistence.descriptor.PropertyNames;
import dev.graft.internal.persistence.jpa.Repositories;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.OpenTransactions;
import dev.graft.internal.persistence.transaction.TransactionLog;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.persistence.transaction.WeldTransactions;
import dev.graft.internal.problem.Problems;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.transaction.spi.TransactionServices;
import org.jspecify.annotations.Nullable;

/** Starts and stops an application's transaction manager, data sources and persistence units. */
public final class PersistenceAddon implements BundledAddon {
    private @Nullable Transactions transactions;
    private @Nullable Units units;
    private @Nullable MissingNames missing;
    private @Nullable DataSources toEmpty;
    private @Nullable Runnable recovery;
    private @Nullable WeldManager manager;

    @Override
    public String name() {
        return "graft-persistence";
    }

    @Override
    public List<Setting> settings() {
        return Stream.concat(
                        Stream.of(
                                TransactionLog.FOLDER, TransactionLog.NODE, Units.EXCLUDED, DataSources.MAX_POOL_SIZE),
                        ConfiguredDataSource.SETTINGS.stream())
                .toList();
    }

    @Override
    public Set<String> comesAfter() {
        return Set.of("graft-web-profile");
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name(), "narayana-jta", "agroal-api", "agroal-pool", "agroal-narayana");
    }

    @Override
    public List<String> libraryPackages() {
        return List.of("io.agroal");
    }

    @Override
    public void prepare(StartingApplication starting) throws IOException {
        ApplicationSetup application = ApplicationSetup.of(starting);
        ClassLoader loader = application.loader();

        Problems.throwIfAny(Libraries.ofLogging(
                Classes.find("org.jboss.logging.Logger", getClass().getClassLoader()), "Narayana"));
        ApplicationServices services = application.services();
        ResourceReferences references = ResourceReferences.addTo(services);
        Namespace jndi = application.names();
        TestMode test = services.find(TestMode.class);
        PropertyNames.check(ContainerLoader.propertiesOf(loader).keySet(), loader);

        DryRun dryRun = services.find(DryRun.class);
        TransactionLog log = TransactionLog.open(
                application.description(), application.virtualHost(), application.settings(), dryRun != null);
        Narayana narayana = new Narayana(log);
        Transactions jta = narayana.transactions();
        services.add(Transactions.class, jta);
        services.add(TransactionServices.class, new WeldTransactions(jta));
        DataSources dataSources =
                new DataSources(loader, application.settings(), jndi, references, jta, narayana, test != null, dryRun);
        if (test != null && test.emptiesDatabases()) {
            toEmpty = dataSources;
        }
        application.onStop(dataSources::close);
        application.onStop(narayana::stop);
        narayana.start();
        publish(jndi, references, ResourceReferences.TRANSACTION_MANAGER, TransactionManager.class, () -> jta);
        publish(jndi, references, ResourceReferences.USER_TRANSACTION, UserTransaction.class, jta::userTransaction);
        publish(
                jndi,
                references,
                ResourceReferences.SYNCHRONIZATION_REGISTRY,
                TransactionSynchronizationRegistry.class,
                jta::registry);

        boolean withStarter = services.find(EmbeddedDatabase.class) != null;
        dataSources.start(application, withStarter ? log.folder() : null);
        Units jpa = new Units(loader, dataSources, references, jta, application.manager(), dryRun);
        services.add(Units.class, jpa);
        application.onStop(jpa::close);
        jpa.read(application.discovered(), application.settings().list(Units.EXCLUDED), test != null);
        DeclaredReferences.publish(application, jpa);
        application.addService(PersistenceServices.class, new PersistenceServices(jta, narayana, dataSources, jpa));
        recovery = narayana::recover;

        missing = new MissingNames(dataSources, withStarter);
        PersistenceResources resources = new PersistenceResources(jndi, dataSources, jpa, missing);
        application.provide(resources);
        if (Classes.find("jakarta.validation.Validator", getClass().getClassLoader()) != null) {
            application.provide(new ValidatorResources(application, references));
        }
        application.contributions().guardThreads(new OpenTransactions(jta));
        application.show(
                new ConsolePage("persistence", "Persistence", () -> List.of(dataSources.table(), jpa.table())));
        // Narayana's own context fires no events, and its interceptors let a checked exception out of a failed commit.
        application.removeExtensions(extension -> extension instanceof TransactionExtension);
        application.addExtension(new PersistenceExtension(jta, jpa, resources));
        if (Repositories.arePossibleIn(loader)) {
            application.addExtension(new Repositories(jpa));
        }
        transactions = jta;
        units = jpa;
    }

    /** Only now, since a later add-on may have a resource to recover. */
    @Override
    public void allPrepared() {
        requireNonNull(recovery).run();
    }

    private static <T> void publish(
            Namespace jndi, ResourceReferences references, String name, Class<T> type, Supplier<T> resource) {
        jndi.publish(name, type, references.add(name, type, resource));
    }

    @Override
    public Runnable start(RunningApplication running) {
        ApplicationModel application = ApplicationModel.of(running);
        requireNonNull(transactions).fireEventsTo(application.managers().get(0));
        manager = application.managers().get(0);
        requireNonNull(units).start(manager);
        // While Weld can still destroy the entity listeners.
        return units::close;
    }

    @Override
    public Runnable begin() {
        requireNonNull(missing).report();
        requireNonNull(units).startRest(requireNonNull(manager));
        if (toEmpty != null) {
            toEmpty.empty();
            requireNonNull(units).clearCaches();
        }
        return () -> {};
    }
}
