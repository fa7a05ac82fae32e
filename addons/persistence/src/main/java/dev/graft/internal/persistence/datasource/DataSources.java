package dev.graft.internal.persistence.datasource;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.DryRun;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.persistence.names.Handle;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.CommonDataSource;
import javax.sql.DataSource;
import javax.sql.XADataSource;
import org.jspecify.annotations.Nullable;

/** The data sources of one application: those that it defines, those of its units, and the server's. */
public final class DataSources {
    public static final String DEFAULT = "java:comp/DefaultDataSource";
    public static final Setting MAX_POOL_SIZE =
            new Setting("graft.dataSources.maxPoolSize", Setting.Format.COUNT, "20");

    private final ReentrantLock lock = new ReentrantLock();
    private final ClassLoader loader;
    private final Namespace jndi;
    private final ResourceReferences references;
    private final Transactions transactions;
    private final Narayana narayana;
    private final int maxPoolSize;
    private final ConnectionPools pools;
    private final @Nullable DryRun dryRun;
    private final Map<String, Source> byName = new HashMap<>();
    private final Set<String> defined = new HashSet<>();
    private final Map<String, ConfiguredDataSource> unopened = new HashMap<>();
    private final Map<String, Boolean> admitted = new HashMap<>();
    private @Nullable ConfiguredDataSource embedded;
    private boolean defaultFromOutside;
    private final IdentityHashMap<Object, Source> ofServer = new IdentityHashMap<>();

    public DataSources(
            ClassLoader loader,
            Settings settings,
            Namespace jndi,
            ResourceReferences references,
            Transactions transactions,
            Narayana narayana,
            boolean forTests,
            @Nullable DryRun dryRun) {
        this.pools = new ConnectionPools(loader, transactions, narayana, forTests, dryRun != null);
        this.dryRun = dryRun;
        this.loader = loader;
        this.jndi = jndi;
        this.references = references;
        this.transactions = transactions;
        this.narayana = narayana;
        this.maxPoolSize = (int) settings.number(MAX_POOL_SIZE);
    }

    /**
     * Opens those that the application defines, and takes the place of the server's in {@code java:comp/env}. Those of the
     * settings open at their first use, and so does an embedded default one below {@code embeddedIn}, unless that is null.
     */
    public void start(ApplicationSetup application, @Nullable Path embeddedIn) throws IOException {
        lock.lock();
        try {
            List<String> namesOfServer = jndi.ofServerBelow("java:comp/env");
            Collection<DeclaredDataSource> definitions =
                    DeclaredDataSources.of(application.discovered(), application.descriptors(), loader);
            unopened.putAll(
                    ConfiguredDataSource.allFor(application.description().name(), application.settings(), maxPoolSize));
            unopened.values().removeIf(each -> yieldsToOwn(each, definitions));
            Problems.collect(definitions, definition -> {
                if (!unopened.containsKey(definition.name())) {
                    publish(definition.name(), define(definition), namesOfServer);
                }
            });
            if (embeddedIn != null
                    && !unopened.containsKey(DEFAULT)
                    && !defined.contains(DEFAULT)
                    && !isOfServer(DEFAULT)) {
                embedded = EmbeddedDatabase.beside(
                        embeddedIn, application.description().name(), maxPoolSize);
                unopened.put(DEFAULT, embedded);
            }
            defaultFromOutside = unopened.containsKey(DEFAULT);
            if (narayana.followsACrash()) {
                unopened.values().forEach(this::openForRecovery);
            }
            for (String name : List.copyOf(unopened.keySet())) {
                publish(
                        name,
                        references.add(
                                name,
                                DataSource.class,
                                () -> requireNonNull(find(List.of(name))).forApplication()),
                        namesOfServer);
            }
            for (String name : namesOfServer) {
                String found = unopened.containsKey(name) ? null : resolve(List.of(name));
                if (found != null) {
                    jndi.replace(name, DataSource.class, references.to(found, DataSource.class));
                }
            }
        } finally {
            lock.unlock();
        }
    }

    private void publish(String name, DataSource reference, List<String> namesOfServer) {
        if (namesOfServer.contains(name)) {
            jndi.replace(name, DataSource.class, reference);
        } else {
            jndi.publish(name, DataSource.class, reference);
        }
    }

    /** Settings reach every application in the JVM, so they replace what one has for itself only if they name it. */
    private boolean yieldsToOwn(ConfiguredDataSource configured, Collection<DeclaredDataSource> definitions) {
        String own = definitions.stream()
                .filter(each -> each.name().equals(configured.name()))
                .map(DeclaredDataSource::toString)
                .findAny()
                .orElse(
                        isOfServer(configured.name())
                                ? "the server's data source " + Text.plain(configured.name())
                                : "");
        if (!own.isEmpty()) {
            Logger.getLogger("dev.graft")
                    .info(
                            configured.overrides()
                                    ? "Graft uses " + configured + " in place of " + own
                                            + ", since they name this application."
                                    : "Graft keeps " + own + ". To have " + configured
                                            + " replace it, name this application in graft.dataSource."
                                            + configured.id() + ".application.");
        }
        return !own.isEmpty() && !configured.overrides();
    }

    private boolean isOfServer(String name) {
        return Stream.of(name, name.replaceFirst("^java:comp/env/", ""))
                .map(jndi::lookUp)
                .map(Connections::asSource)
                .anyMatch(found -> found != null && Handle.nameOf(found) == null && !Connections.isMadeUp(found));
    }

    /** Prepared transactions hold their locks until they are finished, whether the application uses the database again or not. */
    private void openForRecovery(ConfiguredDataSource configured) {
        Class<?> driver = configured.database().className().isEmpty()
                ? null
                : Classes.find(configured.database().className(), loader);
        if (driver != null && XADataSource.class.isAssignableFrom(driver)) {
            try {
                Source unused = poolOf(configured);
            } catch (ProblemException e) {
                // The settings may be meant for another application.
                Logger.getLogger("dev.graft")
                        .warning("Graft cannot look for prepared transactions in " + e.getMessage());
            }
        }
    }

    /** One that has failed is tried again at the next use, with the same pool. */
    private Source poolOf(ConfiguredDataSource configured) {
        Database database = configured.database();
        return byName.computeIfAbsent(
                configured.name(),
                name -> pools.open(
                        database.toString(),
                        pools.connect(database, 0, placeOf(configured)),
                        configured.size(),
                        Isolation.UNSET,
                        name));
    }

    private String placeOf(ConfiguredDataSource configured) {
        return configured.equals(embedded) ? "the embedded database" : configured.toString();
    }

    private void open(ConfiguredDataSource configured) {
        Database database = configured.database();
        if (configured.equals(embedded) && dryRun == null) {
            Logger.getLogger("dev.graft")
                    .warning("The application uses " + DEFAULT + " and defines none, so it gets the embedded database "
                            + database + ". For a real one, set " + ConfiguredDataSource.example(DEFAULT) + ".");
        }
        Source source = poolOf(configured);
        source.check(placeOf(configured));
        if (source.isXa()) {
            narayana.recoverLatecomers();
        }
        unopened.remove(configured.name());
        defined.add(configured.name());
    }

    /** The default one for a unit that names no database, or null. One that is embedded or from the settings is kept from it until it is admitted. */
    public @Nullable Source defaultFor(String unit) {
        lock.lock();
        try {
            if (defaultFromOutside && !admitted.computeIfAbsent(unit, key -> false)) {
                return null;
            }
            return find(List.of(DEFAULT));
        } finally {
            lock.unlock();
        }
    }

    public boolean keepsDefaultFrom(String unit) {
        lock.lock();
        try {
            return !admitted.getOrDefault(unit, true);
        } finally {
            lock.unlock();
        }
    }

    /** For a unit that something injects. Returns whether that has been kept from the default one. */
    public boolean admit(String unit) {
        lock.lock();
        try {
            return admitted.replace(unit, false, true);
        } finally {
            lock.unlock();
        }
    }

    /** Only where the container serves tests. */
    public void empty() {
        lock.lock();
        try {
            pools.empty();
        } finally {
            lock.unlock();
        }
    }

    private DataSource define(DeclaredDataSource definition) {
        Database database = definition.database();
        String name = definition.name();
        Source source = pools.open(
                database.toString(),
                pools.connect(database, definition.number("login-timeout", 0), definition.toString()),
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
    public Source ofUnit(Database database, int isolation, String where) {
        lock.lock();
        try {
            return pools.ofUnit(database, PoolSize.upTo(maxPoolSize), isolation, where);
        } finally {
            lock.unlock();
        }
    }

    /** The data source that one of these names leads to, or null. The application's own come first. */
    public @Nullable Source find(List<String> names) {
        lock.lock();
        try {
            String name = resolveOrAssume(names);
            return name == null ? null : byName.get(name);
        } finally {
            lock.unlock();
        }
    }

    /** The same as a reference that can be stored in a session. */
    public @Nullable DataSource reference(List<String> names) {
        lock.lock();
        try {
            String name = resolveOrAssume(names);
            return name == null ? null : references.to(name, DataSource.class);
        } finally {
            lock.unlock();
        }
    }

    /** The failure for names that lead to none. */
    public static ProblemException missing(List<String> names, String where) {
        return new ProblemException(
                where,
                "There is no data source " + Text.plain(String.join(" or ", names)) + ".",
                "Define it with @DataSourceDefinition or in the server's JNDI, or correct the name. Or add the settings "
                        + ConfiguredDataSource.example(names.get(names.size() - 1)) + ".");
    }

    /** A dry run has neither the server's data sources nor the settings of the real start. */
    private @Nullable String resolveOrAssume(List<String> names) {
        String name = resolve(names);
        if (name != null || dryRun == null) {
            return name;
        }
        String assumed = names.get(names.size() - 1);
        dryRun.leaveToStart("the data source " + Text.plain(assumed));
        register(
                assumed,
                pools.open(
                        Text.plain(assumed), Connections.NONE, PoolSize.upTo(maxPoolSize), Isolation.UNSET, assumed));
        return assumed;
    }

    private @Nullable String resolve(List<String> names) {
        // Tomcat makes up an empty pool for the name of each @Resource that it does not know.
        for (String name : names) {
            ConfiguredDataSource configured = unopened.get(Namespace.absolute(name));
            if (configured != null) {
                open(configured);
            }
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
            ConfiguredDataSource configured = unopened.get(own);
            if (configured != null) {
                open(configured);
            }
            return byName.containsKey(own) ? own : null;
        }
        register(name, ofServer.computeIfAbsent(found, key -> openForServer(name, found)));
        return name;
    }

    private Source openForServer(String name, CommonDataSource found) {
        Connections connections = Connections.ofServer(found);
        PoolSize size = connections.isXa() ? PoolSize.upTo(maxPoolSize) : PoolSize.NO_POOL;
        Source source = pools.open(Text.plain(name) + " of the server", connections, size, -1, name);
        if (found instanceof DataSource plain) {
            source.standFor(plain, transactions);
        }
        if (source.isXa()) {
            narayana.recoverLatecomers();
        }
        return source;
    }

    private DataSource register(String name, Source source) {
        byName.put(name, source);
        return references.add(name, DataSource.class, source::forApplication);
    }

    /** For the console. */
    public ConsolePage.Table table() {
        lock.lock();
        try {
            return new ConsolePage.Table(
                    "Data sources",
                    List.of("Database", "Names", "Pool", "Transactions"),
                    pools.all().stream()
                            .map(source -> List.of(
                                    source.toString(),
                                    namesOf(source),
                                    source.poolInWords(),
                                    source.transactionsInWords()))
                            .toList(),
                    "The application defines none, and uses none of the server's.");
        } finally {
            lock.unlock();
        }
    }

    private String namesOf(Source source) {
        return byName.keySet().stream()
                .filter(name -> byName.get(name) == source)
                .sorted()
                .collect(Collectors.joining(", "));
    }

    public void close() {
        lock.lock();
        try {
            pools.close();
        } finally {
            lock.unlock();
        }
    }
}
