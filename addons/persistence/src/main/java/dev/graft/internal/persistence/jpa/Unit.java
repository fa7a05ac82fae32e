package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.persistence.descriptor.UnitInfo;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.provider.Platforms;
import dev.graft.internal.persistence.provider.UnitSetup;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.persistence.weaving.Weaving;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.Converter;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One persistence unit. It starts with the application, or earlier if an extension makes a bean use it. */
public final class Unit {
    private final UnitDescription description;
    private final ClassLoader loader;
    private final Transactions transactions;
    private final Supplier<BeanManager> beans;
    private final EntityManagerFactory reference;
    private final ReentrantLock lock = new ReentrantLock();
    private final UndoSteps onClose;
    private @Nullable Supplier<UnitSetup> preparation;
    private volatile @Nullable UnitSetup setup;
    private volatile @Nullable ProblemException failure;
    private volatile @Nullable EntityManagerFactory factory;
    private volatile @Nullable RepositorySessions repositorySessions;

    Unit(
            UnitDescription description,
            ClassLoader loader,
            ResourceReferences references,
            Transactions transactions,
            Supplier<BeanManager> beans) {
        this.description = description;
        this.loader = loader;
        this.transactions = transactions;
        this.beans = beans;
        this.onClose = new UndoSteps("Closing " + description.where());
        this.reference = references.add(resourceName(name()), EntityManagerFactory.class, this::factory);
    }

    /** References in stored sessions go by this name. */
    static String resourceName(String unit) {
        return "persistence unit " + unit;
    }

    /** A failure is kept for when the unit is used, since the application may mean to start it by itself. */
    void prepare(Supplier<UnitSetup> given) {
        preparation = given;
        prepareAgain();
    }

    void prepareAgain() {
        failure = null;
        try {
            setup = requireNonNull(preparation).get();
        } catch (ProblemException e) {
            failure = e;
        }
    }

    String name() {
        return description.name();
    }

    UnitDescription description() {
        return description;
    }

    ClassLoader loader() {
        return loader;
    }

    boolean isJta() {
        return description.jta();
    }

    /** It holds the headers of all classes. */
    void forgetPreparation() {
        preparation = null;
    }

    /** Why it cannot start, as far as that is known by now. */
    @Nullable
    ProblemException failure() {
        return failure;
    }

    /** Null if the provider opens the connections. */
    @Nullable
    DataSource dataSource() {
        UnitInfo info = setup().info();
        return isJta() ? info.jta() : info.nonJta();
    }

    /** Its name, type, provider, database and state. */
    List<String> inWords() {
        UnitSetup known = setup;
        String state = failure != null ? "cannot start, as the log explains" : factory != null ? "started" : "starting";
        return List.of(
                name(),
                isJta() ? "JTA" : "RESOURCE_LOCAL",
                known == null ? "" : known.provider().getClass().getName(),
                known == null ? "" : Objects.toString(known.database(), "opened by its provider"),
                state);
    }

    /** Its factory, as a reference that can be stored in a session. */
    EntityManagerFactory reference() {
        return reference;
    }

    EntityManagerFactory factory() {
        EntityManagerFactory known = factory;
        return known != null ? known : start();
    }

    /** Goes as far as it can without its provider, which would connect. */
    void check(DryRun dryRun) {
        checkInjectionPoints();
        dryRun.leaveToStart("the database and the mappings of the persistence unit " + Text.quoted(name()));
        if (Weaving.isWanted(description, setup().vendor())) {
            dryRun.requireOwnLoader(
                    "the entities of the persistence unit " + Text.quoted(name()) + " are woven at run time");
        }
    }

    void setRepositorySessions(RepositorySessions sessions) {
        repositorySessions = sessions;
    }

    RepositorySessions repositorySessions() {
        RepositorySessions known = repositorySessions;
        if (known == null) {
            throw ResourceReferences.gone("A repository of the " + resourceName(name()));
        }
        return known;
    }

    private UnitSetup setup() {
        ProblemException known = failure;
        if (known != null) {
            throw known;
        }
        return requireNonNull(setup);
    }

    private EntityManagerFactory start() {
        if (lock.isHeldByCurrentThread()) {
            throw new IllegalStateException(
                    this
                            + " is used while it starts. An entity listener or a converter must not call it from its constructor or its @PostConstruct.");
        }
        lock.lock();
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            EntityManagerFactory known = factory;
            if (known == null) {
                checkInjectionPoints();
                known = create();
                factory = known;
                checkThatItJoins(known);
                Weaving.check(setup().info(), setup().vendor());
            }
            return known;
        } catch (ProblemException e) {
            failure = e;
            close();
            factory = null;
            throw e;
        } finally {
            lock.unlock();
        }
    }

    /** Hibernate would go on without a word, and with a listener whose fields are null. */
    private void checkInjectionPoints() {
        Set<Class<?>> injected = new LinkedHashSet<>();
        for (String name : setup().info().getManagedClassNames()) {
            Class<?> type = Classes.find(name, loader);
            EntityListeners listeners = type == null ? null : type.getAnnotation(EntityListeners.class);
            if (listeners != null) {
                Collections.addAll(injected, listeners.value());
            }
            if (type != null && type.isAnnotationPresent(Converter.class)) {
                injected.add(type);
            }
        }
        Problems.collect(injected, type -> {
            try {
                beans.get()
                        .getInjectionTargetFactory(beans.get().createAnnotatedType(type))
                        .createInjectionTarget(null);
            } catch (IllegalArgumentException e) {
                throw new ProblemException(
                        type.getName(),
                        "This entity listener or converter cannot be injected: "
                                + Causes.rootOf(e).getMessage(),
                        "Give each of its injection points exactly one bean.");
            }
        });
    }

    private EntityManagerFactory create() {
        try {
            return setup().createFactory(beans.get(), onClose::push);
        } catch (RuntimeException | LinkageError e) {
            ProblemException problems = new ProblemException(
                    toString(),
                    "Its provider cannot start it: "
                            + Text.plain(Causes.rootOf(e).toString()),
                    "Correct the unit or its entities. The stack trace follows this report.");
            problems.initCause(e);
            throw problems;
        }
    }

    /** A provider that has not found Narayana would never flush, and lose every change in silence. */
    private void checkThatItJoins(EntityManagerFactory made) {
        TransactionManager narayana = transactions.narayana();
        if (!isJta() || transactions.getTransaction() != null) {
            return;
        }
        try {
            narayana.begin();
            try (EntityManager probe = made.createEntityManager(SynchronizationType.SYNCHRONIZED)) {
                if (probe.isJoinedToTransaction()) {
                    return;
                }
            } catch (RuntimeException e) {
                Logger.getLogger("dev.graft").log(Level.FINE, "An entity manager cannot join", e);
            } finally {
                narayana.rollback();
            }
        } catch (NotSupportedException | SystemException e) {
            throw new IllegalStateException(e);
        }
        List<String> suspects = Platforms.in(setup().info().properties());
        throw new ProblemException(
                toString(),
                "Its provider does not join Graft's transactions, so changes would be lost.",
                "Remove "
                        + (suspects.isEmpty()
                                ? "the property that names another transaction platform"
                                : String.join(" and ", suspects))
                        + ", or point the provider to "
                        + ResourceReferences.TRANSACTION_MANAGER + ".");
    }

    void close() {
        EntityManagerFactory known = factory;
        if (known != null && known.isOpen()) {
            Callbacks.runAndLog("Closing " + this, known::close);
        }
        onClose.run();
    }

    @Override
    public String toString() {
        return description.where();
    }
}
