package dev.graft.internal.persistence.jpa;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.Applications;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.descriptor.ApplicationClasses;
import dev.graft.internal.persistence.descriptor.DeclaredUnit;
import dev.graft.internal.persistence.descriptor.UnitDescription;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.provider.Providers;
import dev.graft.internal.persistence.provider.UnitSetup;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.state.LifecycleEvent;
import dev.graft.internal.text.Text;
import dev.graft.persistence.UnitsStarting;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.SynchronizationType;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** The persistence units of one application, from every persistence.xml that it has. */
public final class Units {
    public static final Setting EXCLUDED = new Setting("graft.persistence.excludeUnits", Setting.Format.LIST, "");

    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final ClassLoader loader;
    private final DataSources dataSources;
    private final ResourceReferences references;
    private final Transactions transactions;
    private final Supplier<BeanManager> beans;
    private final @Nullable DryRun dryRun;
    private final Map<String, Unit> byName = new LinkedHashMap<>();
    private final Set<String> excluded = new HashSet<>();
    private final UnitUses uses = new UnitUses();
    private volatile boolean started;
    private volatile boolean complete;
    private volatile boolean leavesExtended;

    public Units(
            ClassLoader loader,
            DataSources dataSources,
            ResourceReferences references,
            Transactions transactions,
            Supplier<BeanManager> beans,
            @Nullable DryRun dryRun) {
        this.dryRun = dryRun;
        this.loader = loader;
        this.dataSources = dataSources;
        this.transactions = transactions;
        this.references = references;
        this.beans = beans;
    }

    /** The unit of a name in the caller's application. A reference out of a stored session has nothing else to go by. */
    static Unit running(String name) {
        Unit unit = Applications.forReference(Units.class, "A persistence unit")
                .byName
                .get(name);
        if (unit == null) {
            throw ResourceReferences.gone(Unit.resourceName(name));
        }
        return unit;
    }

    public ResourceReferences references() {
        return references;
    }

    /** Reads the units and connects to their databases. {@code exclusions} are names, or {@code *} for all. In a test, a unit hides a later one of its name. */
    public void read(DiscoveredArchives discovered, List<String> exclusions, boolean forTests) throws IOException {
        ApplicationClasses classes = ApplicationClasses.of(discovered, loader);
        Providers providers = new Providers(loader);
        for (DeclaredUnit declared : DeclaredUnit.allOf(loader)) {
            if (exclusions.contains(declared.unit().name()) || exclusions.contains("*")) {
                excluded.add(declared.unit().name());
            } else if (!forTests || !byName.containsKey(declared.unit().name())) {
                add(
                        new DeclaredUnit(
                                declared.unit().overriddenBy(ContainerLoader.propertiesOf(loader)), declared.root()),
                        classes,
                        providers);
            }
        }
        exclusions.stream()
                .filter(name -> !excluded.contains(name) && !name.equals("*"))
                .forEach(name -> LOG.warning(EXCLUDED.key() + " names " + Text.quoted(name)
                        + ", and there is no such persistence unit. Correct the name, or remove it."));
    }

    private void add(DeclaredUnit declared, ApplicationClasses classes, Providers providers) {
        UnitDescription description = declared.unit();
        Unit earlier = byName.get(description.name());
        Unit unit = new Unit(description, loader, references, transactions, beans);
        byName.put(description.name(), unit);
        unit.prepare(() -> {
            if (earlier != null) {
                throw new ProblemException(
                        description.where(),
                        "Its name is ambiguous: there is also " + earlier + ".",
                        "Rename one of them.");
            }
            return UnitSetup.of(declared, classes, providers, dataSources);
        });
    }

    public UnitUses uses() {
        return uses;
    }

    Collection<Unit> all() {
        return byName.values();
    }

    /** What to inject for {@code @PersistenceUnit}. {@code where} names the member in messages. */
    public EntityManagerFactory factory(PersistenceUnit wanted, String where) {
        return find(wanted.unitName(), where).reference();
    }

    /** The same for a reference in web.xml. */
    public EntityManagerFactory factory(String unitName, String where) {
        return find(unitName, where).reference();
    }

    /** The entity manager of a reference in web.xml. */
    public EntityManager entityManager(
            String unitName, SynchronizationType synchronization, Map<String, String> properties, String where) {
        return TransactionalEntityManager.of(withJta(unitName, where).name(), synchronization, properties);
    }

    /** What to inject for {@code @PersistenceContext}. */
    public EntityManager entityManager(PersistenceContext wanted, String where) {
        if (wanted.type() == PersistenceContextType.EXTENDED) {
            throw new ProblemException(
                    where,
                    "An extended persistence context needs a stateful EJB.",
                    "Make this a @Stateful bean, with " + KnownAddons.EJB
                            + ". Or remove the type, or create an entity manager from a @PersistenceUnit.");
        }
        return TransactionalEntityManager.of(
                withJta(wanted.unitName(), where).name(), wanted.synchronization(), wanted.properties());
    }

    /** Makes the extended contexts of one member. */
    public Supplier<ExtendedContext> extended(PersistenceContext wanted, String where) {
        String unit = withJta(wanted.unitName(), where).name();
        return () -> new ExtendedContext(unit, wanted);
    }

    /** Says that a later add-on serves the members that ask for an extended context. */
    public void leaveExtendedContexts() {
        leavesExtended = true;
    }

    public boolean leaves(PersistenceContext wanted) {
        return leavesExtended && wanted.type() == PersistenceContextType.EXTENDED;
    }

    private Unit withJta(String unitName, String where) {
        Unit unit = find(unitName, where);
        if (!unit.isJta()) {
            throw new ProblemException(
                    where,
                    "@PersistenceContext needs JTA, and " + unit + " is RESOURCE_LOCAL.",
                    "Remove the unit's transaction-type, or use @Inject or @PersistenceUnit.");
        }
        return unit;
    }

    Unit find(String unitName, String where) {
        // A name may have the path of its jar in front.
        String name = byName.containsKey(unitName) ? unitName : unitName.substring(unitName.lastIndexOf('#') + 1);
        Unit unit = name.isEmpty() && byName.size() == 1 ? all().iterator().next() : byName.get(name);
        if (unit != null) {
            uses.add(unit);
            giveDefault(unit);
            ProblemException failure = unit.failure();
            // A listener can add a servlet after the units have started.
            if (started && failure != null) {
                throw failure;
            }
            return unit;
        }
        if (excluded.contains(name) || (name.isEmpty() && byName.isEmpty() && !excluded.isEmpty())) {
            throw new ProblemException(
                    where,
                    "Its persistence unit is left to the application by " + EXCLUDED.key() + ".",
                    "Take it out of that setting, or inject nothing of it.");
        }
        String why = "There is no persistence unit" + (name.isEmpty() ? "" : " " + Text.quoted(name)) + ".";
        if (byName.isEmpty()) {
            throw new ProblemException(where, why, "Add one in WEB-INF/classes/META-INF/persistence.xml.");
        }
        throw new ProblemException(
                where,
                name.isEmpty() ? "It names no persistence unit, which is ambiguous." : why,
                "Set unitName to one of "
                        + byName.keySet().stream().map(Text::quoted).collect(joining(", ")) + ".");
    }

    /** Fails with the problems of all units that something injects. */
    public void start(WeldManager manager) {
        all().stream().filter(unit -> uses.includes(unit, manager)).forEach(this::giveDefault);
        if (dryRun == null) {
            new LifecycleEvent(manager, UnitsStarting.class, Default.Literal.INSTANCE)
                    .fire((UnitsStarting) this::dataSourceOf);
        }
        // A session bean may yet turn out to inject one that waits for the default data source.
        start(
                all().stream()
                        .filter(unit -> !dataSources.keepsDefaultFrom(unit.name()))
                        .toList(),
                manager);
        started = true;
    }

    /** Deals with those that have waited in vain, once all add-ons have started. */
    public void startRest(WeldManager manager) {
        if (!complete) {
            complete = true;
            start(
                    all().stream()
                            .filter(unit -> dataSources.keepsDefaultFrom(unit.name()))
                            .toList(),
                    manager);
            all().forEach(Unit::forgetPreparation);
        }
    }

    private void start(List<Unit> units, WeldManager manager) {
        Problems.collect(units, unit -> {
            try {
                startOrCheck(unit);
            } catch (ProblemException e) {
                if (uses.includes(unit, manager)) {
                    throw e;
                }
                LOG.warning("Graft leaves " + unit
                        + " to the application, since nothing injects it and it cannot start: "
                        + e.list().stream()
                                .map(each -> each.why() + " " + each.remedy())
                                .collect(joining(" "))
                        + " If the application starts it by itself, name it in " + EXCLUDED.key() + ".");
                LOG.log(Level.FINE, "The failure of " + unit, e);
            }
        });
    }

    /** Something injects the unit, so the application does not open it itself, with a database of its own. */
    private void giveDefault(Unit unit) {
        if (!complete && dataSources.admit(unit.name())) {
            unit.prepareAgain();
            if (started) {
                startOrCheck(unit);
            }
        }
    }

    private void startOrCheck(Unit unit) {
        if (dryRun == null) {
            EntityManagerFactory unused = unit.factory();
        } else {
            unit.check(dryRun);
        }
    }

    private DataSource dataSourceOf(String name) {
        Unit unit = find(name, "UnitsStarting.dataSource");
        DataSource source = unit.dataSource();
        if (source == null) {
            throw new ProblemException(
                    unit.toString(),
                    "Its provider opens its connections, so Graft has no data source to give.",
                    "Add a <non-jta-data-source>, or the property jakarta.persistence.jdbc.url.");
        }
        return source;
    }

    /** For the console. It leaves out the properties, which may hold passwords. */
    public ConsolePage.Table table() {
        return new ConsolePage.Table(
                "Persistence units",
                List.of("Name", "Type", "Provider", "Database", "State"),
                Stream.concat(
                                all().stream().map(Unit::inWords),
                                excluded.stream()
                                        .sorted()
                                        .map(name -> List.of(name, "", "", "", "left to the application")))
                        .toList(),
                "The application has no META-INF/persistence.xml with a unit.");
    }

    /** Empties what the providers remember of the databases. */
    public void clearCaches() {
        all().stream()
                .filter(unit -> unit.failure() == null)
                .map(unit -> unit.factory().getCache())
                .filter(Objects::nonNull)
                .forEach(jakarta.persistence.Cache::evictAll);
    }

    public void close() {
        all().forEach(Unit::close);
    }
}
