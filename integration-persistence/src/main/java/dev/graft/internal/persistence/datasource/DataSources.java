package dev.graft.internal.persistence.datasource;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.Page;
import dev.graft.internal.addon.WebDescriptors;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.loading.EndingThreads;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.persistence.names.Handle;
import dev.graft.internal.persistence.names.Resources;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Failures;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.Kind;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.CommonDataSource;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The data sources of one application: those that it defines, those of its units, and the server's. */
public final class DataSources {
    public static final String DEFAULT = "java:comp/DefaultDataSource";
    public static final Setting MAX_POOL_SIZE = new Setting("graft.dataSources.maxPoolSize", Kind.COUNT, "20");

    private final ClassLoader loader;
    private final Namespace jndi;
    private final Transactions transactions;
    private final Narayana narayana;
    private final int maxPoolSize;
    private final @Nullable TestDatabases ofTests;
    private final Map<String, Source> byName = new HashMap<>();
    private final Set<String> defined = new HashSet<>();
    private final IdentityHashMap<Object, Source> ofServer = new IdentityHashMap<>();
    private final Map<Database, SharedPool> ofUnits = new HashMap<>();
    private final List<Source> all = new ArrayList<>();

    public DataSources(
            ClassLoader loader,
            Settings settings,
            Namespace jndi,
            Transactions transactions,
            Narayana narayana,
            boolean forTests) {
        this.ofTests = forTests ? new TestDatabases() : null;
        this.loader = loader;
        this.jndi = jndi;
        this.transactions = transactions;
        this.narayana = narayana;
        this.maxPoolSize = (int) settings.number(MAX_POOL_SIZE);
    }

    /** Opens those that the application defines, and takes the place of the server's in {@code java:comp/env}. */
    public synchronized void start(Discovered discovered, WebDescriptors descriptors) throws IOException {
        List<String> namesOfServer = jndi.ofServerBelow("java:comp/env");
        Problems.collect(Definitions.of(discovered, descriptors, loader), definition -> {
            DataSource reference = define(definition);
            if (namesOfServer.contains(definition.name())) {
                jndi.replace(definition.name(), DataSource.class, reference);
            } else {
                jndi.publish(definition.name(), DataSource.class, reference);
            }
        });
        for (String name : namesOfServer) {
            DataSource enlisted = reference(List.of(name));
            if (enlisted != null) {
                jndi.replace(name, DataSource.class, enlisted);
            }
        }
    }

    private Database own(Database database) {
        return ofTests == null ? database : ofTests.own(database);
    }

    /** Only where the container serves tests. */
    public synchronized void empty() {
        Problems.collect(all, requireNonNull(ofTests)::empty);
    }

    private DataSource define(Definition definition) {
        Database database = definition.database();
        String name = definition.name();
        Source source = open(
                database.toString(),
                Drivers.connect(own(database), definition.number("login-timeout", 0), loader, definition.toString()),
                definition.size(maxPoolSize),
                definition.isolation(),
                definition.isTransactional() ? name : null);
        source.check(definition.toString());
        defined.add(name);
        return register(name, source);
    }

    /**
     * Units with the same database and user share a pool, and so a connection within a transaction. The first of them
     * chooses the driver's properties and the isolation level, with -1 for the driver's.
     */
    public synchronized Source ofUnit(Database database, int isolation, String where) {
        SharedPool pool = ofUnits.computeIfAbsent(
                database.withoutTuning(),
                key -> new SharedPool(
                        database,
                        open(
                                database.toString(),
                                Drivers.connect(own(database), 0, loader, where),
                                PoolSize.upTo(maxPoolSize),
                                isolation,
                                database.nameInLog() + " of "
                                        + database.properties().get("user"))));
        List<String> unused = database.properties().keySet().stream()
                .filter(name -> !Objects.equals(
                        database.properties().get(name),
                        pool.database().properties().get(name)))
                .sorted()
                .toList();
        if (!unused.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .warning("Graft gives " + where + " the pool of an earlier unit for " + database
                            + ", so these properties of its driver have no effect: "
                            + Text.plain(String.join(", ", unused))
                            + ". Give both units the same.");
        }
        return pool.source();
    }

    /** The data source that one of these names leads to, or null. The application's own come first. */
    public synchronized @Nullable Source find(List<String> names) {
        String name = resolve(names);
        return name == null ? null : byName.get(name);
    }

    /** The same as a reference that can be stored in a session. */
    public synchronized @Nullable DataSource reference(List<String> names) {
        String name = resolve(names);
        return name == null ? null : (DataSource) Resources.reference(name);
    }

    /** The failure for names that lead to none. */
    public static Problems missing(List<String> names, String where) {
        return new Problems(
                where,
                "There is no data source " + Text.plain(String.join(" or ", names)) + ".",
                "Define it with @DataSourceDefinition or in the server's JNDI, or correct the name.");
    }

    private @Nullable String resolve(List<String> names) {
        // Tomcat makes up an empty pool for the name of each @Resource that it does not know.
        for (String name : names) {
            if (defined.contains(Namespace.absolute(name))) {
                return Namespace.absolute(name);
            }
        }
        // Jetty has the resources of the whole server under their plain names, until web.xml refers to them.
        return names.stream()
                .flatMap(name -> Stream.of(Namespace.absolute(name), name))
                .map(this::resolveOnServer)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable String resolveOnServer(String name) {
        if (byName.containsKey(name)) {
            return name;
        }
        CommonDataSource found = Connections.asSource(jndi.lookUp(name));
        if (found == null) {
            return null;
        }
        String own = Handle.nameOf(found);
        if (own != null) {
            return byName.containsKey(own) ? own : null;
        }
        register(name, ofServer.computeIfAbsent(found, key -> openForServer(name, found)));
        return name;
    }

    private Source openForServer(String name, CommonDataSource found) {
        Connections connections = Connections.ofServer(found);
        PoolSize size = connections.isXa() ? PoolSize.upTo(maxPoolSize) : PoolSize.NO_POOL;
        Source source = open(Text.plain(name) + " of the server", connections, size, -1, name);
        if (found instanceof DataSource plain) {
            source.standFor(plain, transactions);
        }
        return source;
    }

    /** {@code nameInLog} is null for one that stays out of transactions. */
    private Source open(
            String description, Connections connections, PoolSize size, int isolation, @Nullable String nameInLog) {
        Source source = new Source(
                description,
                connections,
                size,
                isolation,
                nameInLog == null
                        ? null
                        : new Enlistment(transactions, narayana.databases(), nameInLog, description, connections));
        all.add(source);
        return source;
    }

    private DataSource register(String name, Source source) {
        byName.put(name, source);
        return Resources.add(name, DataSource.class, source::forApplication);
    }

    /** For the console. */
    public synchronized Page.Table table() {
        return new Page.Table(
                "Data sources",
                List.of("Database", "Names", "Pool", "Transactions"),
                all.stream()
                        .map(source -> List.of(
                                source.toString(), namesOf(source), source.poolInWords(), source.transactionsInWords()))
                        .toList(),
                "The application defines none, and uses none of the server's.");
    }

    private String namesOf(Source source) {
        return byName.keySet().stream()
                .filter(name -> byName.get(name) == source)
                .sorted()
                .collect(Collectors.joining(", "));
    }

    public synchronized void close() {
        if (ofTests != null) {
            all.forEach(TestDatabases::close);
        }
        all.forEach(source -> Failures.logged("Closing a pool", source::close));
        EndingThreads.await("agroal-.*", loader);
        Drivers.deregister(loader);
    }

    private record SharedPool(Database database, Source source) {}
}
