package dev.graft.internal.ejb.timer;

import dev.graft.internal.ejb.timer.store.DatabaseStore;
import dev.graft.internal.ejb.timer.store.FolderStore;
import dev.graft.internal.ejb.timer.store.MemoryStore;
import dev.graft.internal.ejb.timer.store.NextExpiry;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.ejb.timer.store.TimerStore;
import dev.graft.internal.persistence.PersistenceServices;
import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.datasource.Source;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.ejb.EJBException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.transaction.xa.XAResource;

/** Opens the places where an application's timers are kept. */
final class Stores {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final PersistenceServices persistence;
    private final String folderName;
    private final MemoryStore memory;
    private final FolderStore folder;
    private final TimerStore durable;
    private int connections = Integer.MAX_VALUE;

    /** Call it before the recovery of the transaction log, in which the folder takes part. */
    Stores(PersistenceServices persistence, String dataSource, String application, boolean needed, boolean forTests)
            throws IOException {
        this.persistence = persistence;
        // Applications whose names differ only in other characters take turns in the same log folders.
        this.folderName = application.matches("/[A-Za-z0-9-]*")
                ? "timers"
                : "timers-" + HexFormat.of().toHexDigits(application.hashCode());
        this.memory = new MemoryStore(persistence.transactions());
        this.folder = new FolderStore(
                persistence.transactions(),
                persistence.narayana().log().folder().resolve(folderName));
        if (!forTests && (needed || folder.hasPrepared())) {
            persistence.narayana().databases().addXAResourceRecovery(() -> new XAResource[] {folder.forRecovery()});
        }
        this.durable = forTests
                ? new MemoryStore(persistence.transactions())
                : dataSource.isEmpty() || !needed ? folder : inDatabase(dataSource, application);
    }

    private TimerStore inDatabase(String name, String application) {
        String where = "the setting " + Timers.DATA_SOURCE.key();
        Source source = persistence.dataSources().find(List.of(name));
        if (source == null) {
            throw DataSources.missing(List.of(name), where);
        }
        if (!source.isTransactional()) {
            throw new ProblemException(
                    where,
                    "The data source " + Text.plain(name) + " takes part in no transaction, and timers have to.",
                    "Name a transactional one.");
        }
        if (!source.isXa()) {
            LOG.info("Timers are kept in " + source
                    + ", which is no XA data source. A crash can part an expiry from its writes to any other.");
        }
        connections = source.maxConnections();
        try {
            return new DatabaseStore(source.enlisting(), application);
        } catch (SQLException e) {
            throw new ProblemException(
                    where,
                    "The table graft_timers cannot be read or created in " + source + ": "
                            + Text.plain(String.valueOf(e.getMessage())),
                    "Let its user create a table, or create the one that the documentation of timers gives.");
        }
    }

    /**
     * How many time-outs of persistent timers may run at once. In a database each holds a connection for its claim, and may need a
     * second for work outside that transaction. One more is left for the rest of the application.
     */
    int concurrentTimeouts(int threads) {
        int possible = Math.max(1, (connections - 1) / 2);
        if (possible < threads) {
            LOG.log(
                    connections < 3 ? Level.WARNING : Level.INFO,
                    "The timers' data source has " + Text.count(connections, "connection")
                            + ", and a time-out may need two. So persistent timers fire " + possible
                            + " at a time. For " + threads
                            + " at a time, give its pool " + (2 * threads + 1) + " connections.");
        }
        return Math.min(possible, threads);
    }

    TimerStore of(boolean persistent) {
        return persistent ? durable : memory;
    }

    /** Removes the timers of the test before. */
    void clear() {
        Stream.of(memory, durable).forEach(store -> store.list(null).forEach(timer -> store.remove(timer.id())));
    }

    /** Takes over the timers that a copy of the application has left, or that it kept in the folder before it had a database. */
    void gather(Predicate<TimerData> wanted) {
        forEachOtherFolder(other -> takeFrom(other, wanted));
    }

    /** Visits the timers that {@link #gather} would take over, and leaves them where they are. */
    void forEachToGather(Consumer<TimerData> visitor) {
        forEachOtherFolder(other -> other.list(null).forEach(visitor));
    }

    private void forEachOtherFolder(Consumer<FolderStore> visitor) {
        if (durable != folder && !folder.hasPrepared()) {
            visitor.accept(folder);
        }
        try {
            persistence.narayana().log().forEachIdleCopy(other -> {
                try {
                    visitor.accept(new FolderStore(persistence.transactions(), other.resolve(folderName)));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (IOException | UncheckedIOException | EJBException e) {
            LOG.log(Level.WARNING, "Cannot look for the timers of other copies of this application", e);
        }
    }

    private void takeFrom(FolderStore other, Predicate<TimerData> wanted) {
        List<TimerData> timers = other.list(null);
        for (TimerData timer : timers) {
            TimerData own = durable.find(timer.id());
            if (own == null && wanted.test(timer)) {
                durable.addIfAbsent(timer);
            } else if (own != null && own.due() < timer.due()) {
                durable.skip(new NextExpiry(own.due(), own.id()), timer);
            }
            other.remove(timer.id());
        }
        if (!timers.isEmpty()) {
            LOG.info("Moved " + Text.count(timers.size(), "timer") + " from " + other + " to " + durable + ".");
        }
    }
}
