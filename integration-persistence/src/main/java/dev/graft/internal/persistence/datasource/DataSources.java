package dev.graft.internal.persistence.datasource;

import dev.graft.internal.context.Failures;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.loading.EndingThreads;
import dev.graft.internal.persistence.names.Handle;
import dev.graft.internal.persistence.names.JndiNames;
import dev.graft.internal.persistence.names.Resources;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.text.Text;
import io.agroal.narayana.NarayanaTransactionIntegration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.CommonDataSource;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The data sources of one application: those that it defines, those of its units, and the server's. */
public final class DataSources {
    public static final String DEFAULT = "java:comp/DefaultDataSource";

    private static final int MAX_POOL_SIZE = 20;

    private final ClassLoader loader;
    private final JndiNames jndi;
    private final Transactions transactions;
    private final Narayana narayana;
    private final int maxPoolSize;
    private final Map<String, Source> byName = new HashMap<>();
    private final Set<String> defined = new HashSet<>();
    private final IdentityHashMap<Object, Source> ofServer = new IdentityHashMap<>();
    private final Map<Database, Source> ofUnits = new HashMap<>();
    private final List<Source> all = new ArrayList<>();

    public DataSources(
            ClassLoader loader, Settings settings, JndiNames jndi, Transactions transactions, Narayana narayana) {
        this.loader = loader;
        this.jndi = jndi;
        this.transactions = transactions;
        this.narayana = narayana;
        this.maxPoolSize = (int) settings.number(Setting.MAX_POOL_SIZE, MAX_POOL_SIZE);
    }

    /** Opens those of {@code @DataSourceDefinition}, and takes the place of the server's in {@code java:comp/env}. */
    public synchronized void start(Discovered discovered) {
        Map<String, Definition> seen = new HashMap<>();
        Problems.collect(Definition.in(discovered, loader), definition -> {
            Definition earlier = seen.putIfAbsent(definition.name(), definition);
            if (earlier == null) {
                define(definition);
            } else if (!earlier.declared().equals(definition.declared())) {
                throw new Problems(
                        definition.toString(),
                        earlier.owner().getName() + " defines that name too, in another way.",
                        "Remove one, or rename it.");
            }
        });
        for (String name : jndi.below("java:comp/env")) {
            DataSource enlisted = reference(List.of(name));
            if (enlisted != null) {
                jndi.replace(name, enlisted);
            }
        }
    }

    private void define(Definition definition) {
        Database database = definition.database();
        String name = definition.name();
        Source source = open(
                database.toString(),
                Drivers.connect(database, definition.declared().loginTimeout(), loader, definition.toString()),
                definition.size(maxPoolSize),
                definition.declared().isolationLevel(),
                definition.declared().transactional() ? name : null);
        source.check(definition.toString());
        defined.add(name);
        jndi.publish(name, register(name, source));
    }

    /** Units with the same database and user share a pool, and so a connection within a transaction. */
    public synchronized Source ofUnit(Database database, String where) {
        return ofUnits.computeIfAbsent(
                database,
                key -> open(
                        database.toString(),
                        Drivers.connect(database, 0, loader, where),
                        PoolSize.upTo(maxPoolSize),
                        -1,
                        database + " of " + database.properties().get("user")));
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
            if (defined.contains(Resources.absolute(name))) {
                return Resources.absolute(name);
            }
        }
        // Jetty has the resources of the whole server under their plain names, until web.xml refers to them.
        return names.stream()
                .flatMap(name -> Stream.of(Resources.absolute(name), name))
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
        Connections connections = Connections.of(found, UnaryOperator.identity());
        PoolSize size = connections.isXa() ? PoolSize.upTo(maxPoolSize) : PoolSize.NO_POOL;
        register(
                name,
                ofServer.computeIfAbsent(
                        found, key -> open(Text.plain(name) + " of the server", connections, size, -1, name)));
        return name;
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
                        : new NarayanaTransactionIntegration(
                                transactions.narayana(),
                                transactions.registry(),
                                nameInLog,
                                false,
                                narayana.databases()));
        all.add(source);
        return source;
    }

    private DataSource register(String name, Source source) {
        byName.put(name, source);
        return Resources.add(name, DataSource.class, source::dataSource);
    }

    public synchronized void close() {
        all.forEach(source -> Failures.logged("Closing a pool", source::close));
        EndingThreads.await("agroal-.*", loader);
        Drivers.deregister(loader);
    }
}
