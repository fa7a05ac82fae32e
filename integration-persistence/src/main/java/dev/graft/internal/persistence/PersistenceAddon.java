package dev.graft.internal.persistence;

import static java.util.Objects.requireNonNull;

import com.arjuna.ats.jta.cdi.TransactionExtension;
import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.diagnostics.Libraries;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.naming.ProvidedResources;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.jpa.Repositories;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.persistence.names.JndiNames;
import dev.graft.internal.persistence.names.Resources;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.OpenTransactions;
import dev.graft.internal.persistence.transaction.TransactionLog;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.state.ThreadGuard;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.util.function.Consumer;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jboss.weld.injection.spi.JpaInjectionServices;
import org.jspecify.annotations.Nullable;

/** Starts and stops an application's transaction manager, data sources and persistence units. */
public final class PersistenceAddon implements Addon {
    private @Nullable Transactions transactions;
    private @Nullable Units units;

    @Override
    public boolean isEnabled(Settings settings) {
        return true;
    }

    @Override
    public void prepare(StartingApplication application) throws IOException {
        ClassLoader loader = application.loader();
        Consumer<Runnable> onStop = application.onStop();
        Problems.throwIfAny(Libraries.ofLogging(
                Classes.find("org.jboss.logging.Logger", getClass().getClassLoader()), "Narayana"));
        onStop.accept(Resources.claim(application.name()));
        JndiNames jndi = new JndiNames(application.server(), loader);
        onStop.accept(jndi::restore);

        Narayana narayana = new Narayana(TransactionLog.open(application.context(), application.settings()));
        Transactions jta = narayana.transactions();
        DataSources dataSources = new DataSources(loader, application.settings(), jndi, jta, narayana);
        onStop.accept(dataSources::close);
        onStop.accept(narayana::stop);
        narayana.start();
        jndi.publish(
                Resources.TRANSACTION_MANAGER,
                Resources.add(Resources.TRANSACTION_MANAGER, TransactionManager.class, () -> jta));
        jndi.publish(
                Resources.USER_TRANSACTION,
                Resources.add(Resources.USER_TRANSACTION, UserTransaction.class, jta::userTransaction));
        jndi.publish(
                Resources.SYNCHRONIZATION_REGISTRY,
                Resources.add(
                        Resources.SYNCHRONIZATION_REGISTRY, TransactionSynchronizationRegistry.class, jta::registry));

        dataSources.start(application.discovered(), application.context());
        Units jpa = new Units(loader, dataSources, jta, application.manager());
        onStop.accept(jpa::close);
        jpa.read(application.discovered(), application.settings().list(Setting.EXCLUDE_UNITS));
        narayana.recover();

        InjectedResources resources = new InjectedResources(jndi, dataSources, jpa);
        application.services().add(ProvidedResources.class, resources);
        application.services().add(JpaInjectionServices.class, resources);
        application.services().add(ThreadGuard.class, new OpenTransactions(jta));
        // Narayana's own context fires no events, and its interceptors let a checked exception out of a failed commit.
        application.extensions().removeIf(extension -> extension.getValue() instanceof TransactionExtension);
        application.extensions().add(MetadataImpl.from(new PersistenceExtension(jta, jpa)));
        if (Repositories.arePossibleIn(loader)) {
            application.extensions().add(MetadataImpl.from(new Repositories(jpa)));
        }
        transactions = jta;
        units = jpa;
    }

    @Override
    public Runnable start(RunningApplication application) {
        requireNonNull(transactions).fireEventsTo(application.managers().get(0));
        requireNonNull(units).start(application.managers().get(0));
        // While Weld can still destroy the entity listeners.
        return units::close;
    }
}
