package dev.graft.internal.persistence.datasource;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.EndingThreads;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Opens and closes the pools of one application. {@link DataSources} calls it under its lock. */
final class ConnectionPools {
    private final ClassLoader loader;
    private final Transactions transactions;
    private final Narayana narayana;
    private final @Nullable TestDatabases ofTests;
    private final boolean dryRun;
    private final Map<Database, SharedPool> ofUnits = new HashMap<>();
    private final List<Source> all = new ArrayList<>();

    ConnectionPools(
            ClassLoader loader, Transactions transactions, Narayana narayana, boolean forTests, boolean dryRun) {
        this.dryRun = dryRun;
        this.loader = loader;
        this.transactions = transactions;
        this.narayana = narayana;
        this.ofTests = forTests ? new TestDatabases() : null;
    }

    List<Source> all() {
        return List.copyOf(all);
    }

    Connections connect(Database database, int loginTimeout, String where) {
        // The server may have the driver.
        return dryRun
                ? Connections.NONE
                : Drivers.connect(ofTests == null ? database : ofTests.own(database), loginTimeout, loader, where);
    }

    /** {@code nameInLog} is null for one that stays out of transactions. */
    Source open(String description, Connections given, PoolSize size, int isolation, @Nullable String nameInLog) {
        Connections connections = dryRun ? Connections.NONE : given;
        Source source = new Source(
                description,
                connections,
                dryRun ? new PoolSize(0, 0, size.max(), size.idleSeconds()) : size,
                isolation,
                nameInLog == null
                        ? null
                        : new Enlistment(transactions, narayana.databases(), nameInLog, description, connections));
        all.add(source);
        return source;
    }

    Source ofUnit(Database database, PoolSize size, int isolation, String where) {
        SharedPool pool = ofUnits.computeIfAbsent(
                database.withoutTuning(),
                key -> new SharedPool(
                        database,
                        open(
                                database.toString(),
                                connect(database, 0, where),
                                size,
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

    /** Only where the container serves tests. */
    void empty() {
        Problems.collect(all, requireNonNull(ofTests)::empty);
    }

    void close() {
        if (ofTests != null) {
            all.forEach(TestDatabases::close);
        }
        all.forEach(source -> Callbacks.runAndLog("Closing a pool", source::close));
        EndingThreads.await("agroal-.*", loader);
        Drivers.deregister(loader);
    }

    private record SharedPool(Database database, Source source) {}
}
