package dev.graft.internal.persistence.jpa;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.context.Failures;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.datasource.Database;
import dev.graft.internal.persistence.datasource.Source;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.spi.PersistenceProvider;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The persistence units of one application, from every persistence.xml that it has. */
public final class Units {
    private static final String JDBC = "jakarta.persistence.jdbc.";

    private final ClassLoader loader;
    private final DataSources dataSources;
    private final Transactions transactions;
    private final Supplier<BeanManager> beans;
    private final Map<String, Unit> byName = new LinkedHashMap<>();

    public Units(ClassLoader loader, DataSources dataSources, Transactions transactions, Supplier<BeanManager> beans) {
        this.loader = loader;
        this.dataSources = dataSources;
        this.transactions = transactions;
        this.beans = beans;
    }

    /** Reads the units and connects to their databases. Fails with the problems of all at once. */
    public void read(Discovered discovered) throws IOException {
        Problems.collect(Collections.list(loader.getResources(PersistenceXml.PATH)), file -> {
            ClassPathEntry root = ClassPathEntry.holding(file, PersistenceXml.PATH);
            String name = root.name() + "/" + PersistenceXml.PATH;
            try (Root files = Root.of(root);
                    InputStream in = requireNonNull(files.open(PersistenceXml.PATH))) {
                Problems.collect(PersistenceXml.read(in, name), unit -> add(unit, root, discovered));
            } catch (IOException e) {
                throw new Problems(name, "It cannot be read: " + e + ".", "Build or copy it again.");
            }
        });
    }

    private void add(UnitDescription unit, ClassPathEntry root, Discovered discovered) {
        Unit earlier = byName.get(unit.name());
        if (earlier != null) {
            // Jetty shows the classes of a WAR that it does not unpack twice.
            if (earlier.info().unit().equals(unit)) {
                return;
            }
            throw new Problems(
                    unit.where(), "Its name is ambiguous: there is also " + earlier + ".", "Rename one of them.");
        }
        PersistenceProvider provider = providerOf(unit);
        Source source = sourceOf(unit);
        if (source != null) {
            source.check(unit.where());
        }
        DataSource jta = source != null && unit.jta() ? source.dataSource() : null;
        Source other = unit.jta() ? named(unit, unit.one("non-jta-data-source", "nonJtaDataSource")) : source;
        UnitInfo info = new UnitInfo(
                unit,
                UnitContents.of(unit, root, discovered, loader),
                jta,
                other == null ? null : other.outsideTransactions(),
                loader);
        byName.put(unit.name(), new Unit(info, provider, transactions, beans));
    }

    private PersistenceProvider providerOf(UnitDescription unit) {
        String wanted = unit.one("provider", "provider");
        List<PersistenceProvider> all = ServiceLoader.load(PersistenceProvider.class, loader).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        List<PersistenceProvider> matching = all.stream()
                .filter(each -> wanted.isEmpty() || each.getClass().getName().equals(wanted))
                .toList();
        if (matching.size() == 1) {
            return matching.get(0);
        }
        String present = all.stream().map(each -> each.getClass().getName()).collect(joining(", "));
        if (!matching.isEmpty()) {
            throw new Problems(
                    unit.where(),
                    "It names no provider, and the application has several: " + present + ".",
                    "Choose one with <provider>.");
        }
        throw new Problems(
                unit.where(),
                wanted.isEmpty()
                        ? "The application has no JPA provider."
                        : "Its provider " + Text.plain(wanted) + " is missing.",
                all.isEmpty()
                        ? "Add one, such as org.hibernate.orm:hibernate-core."
                        : "Add it, or name one that is there: " + present + ".");
    }

    /** Null for a resource-local unit that leaves its connections to the provider. */
    private @Nullable Source sourceOf(UnitDescription unit) {
        String jtaName = unit.one("jta-data-source", "jtaDataSource");
        String otherName = unit.one("non-jta-data-source", "nonJtaDataSource");
        Source source = named(unit, unit.jta() || otherName.isEmpty() ? jtaName : otherName);
        if (source == null && unit.properties().containsKey(JDBC + "url")) {
            source = dataSources.ofUnit(databaseOf(unit.properties()), unit.where());
        }
        if (source == null && unit.properties().keySet().stream().noneMatch(name -> name.endsWith(".url"))) {
            source = dataSources.find(List.of(DataSources.DEFAULT));
        }
        if (unit.jta() && source == null) {
            throw new Problems(
                    unit.where(),
                    "It has no data source that could take part in transactions.",
                    "Add a <jta-data-source>, or the property " + JDBC + "url.");
        }
        if (unit.jta() && source != null && !source.isTransactional()) {
            throw new Problems(
                    unit.where(),
                    "Its data source is defined with transactional = false, so its changes would be outside the transaction.",
                    "Remove that, or make the unit RESOURCE_LOCAL.");
        }
        return source;
    }

    private @Nullable Source named(UnitDescription unit, String name) {
        Source source = name.isEmpty() ? null : dataSources.find(List.of(name));
        if (source == null && !name.isEmpty()) {
            throw DataSources.missing(List.of(name), unit.where());
        }
        return source;
    }

    private static Database databaseOf(Map<String, String> properties) {
        Map<String, String> login = new HashMap<>();
        for (String name : List.of("user", "password")) {
            String value = properties.getOrDefault(JDBC + name, "");
            if (!value.isEmpty()) {
                login.put(name, value);
            }
        }
        return Database.of(
                properties.getOrDefault(JDBC + "driver", ""), properties.getOrDefault(JDBC + "url", ""), login);
    }

    Collection<Unit> all() {
        return byName.values();
    }

    /** What to inject for {@code @PersistenceUnit}. {@code where} names the member in messages. */
    public EntityManagerFactory factory(PersistenceUnit wanted, String where) {
        return find(wanted.unitName(), where).reference();
    }

    /** What to inject for {@code @PersistenceContext}. */
    public EntityManager entityManager(PersistenceContext wanted, String where) {
        Unit unit = find(wanted.unitName(), where);
        if (wanted.type() == PersistenceContextType.EXTENDED) {
            throw new Problems(
                    where,
                    "An extended persistence context needs a stateful EJB.",
                    "Remove the type, or create an entity manager from a @PersistenceUnit.");
        }
        if (!unit.isJta()) {
            throw new Problems(
                    where,
                    "@PersistenceContext needs JTA, and " + unit + " is RESOURCE_LOCAL.",
                    "Remove the unit's transaction-type, or use @Inject or @PersistenceUnit.");
        }
        return TransactionalEntityManager.of(unit.name(), wanted.synchronization(), wanted.properties());
    }

    private Unit find(String unitName, String where) {
        // A name may have the path of its jar in front.
        String name = byName.containsKey(unitName) ? unitName : unitName.substring(unitName.lastIndexOf('#') + 1);
        Unit unit = name.isEmpty() && byName.size() == 1 ? all().iterator().next() : byName.get(name);
        if (unit != null) {
            return unit;
        }
        String why = "There is no persistence unit" + (name.isEmpty() ? "" : " " + Text.quoted(name)) + ".";
        if (byName.isEmpty()) {
            throw new Problems(where, why, "Add one in WEB-INF/classes/META-INF/persistence.xml.");
        }
        throw new Problems(
                where,
                name.isEmpty() ? "It names no persistence unit, which is ambiguous." : why,
                "Set unitName to one of "
                        + byName.keySet().stream().map(Text::quoted).collect(joining(", ")) + ".");
    }

    public void start() {
        Problems.collect(all(), Unit::factory);
    }

    public void close() {
        all().forEach(unit -> Failures.logged("Closing " + unit, unit::close));
    }
}
