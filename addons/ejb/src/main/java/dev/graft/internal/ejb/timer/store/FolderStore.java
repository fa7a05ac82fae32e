package dev.graft.internal.ejb.timer.store;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.text.Text;
import jakarta.ejb.EJBException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.jspecify.annotations.Nullable;

/**
 * Timers in a folder that one running application holds, with a file for each. It takes part in a transaction as a
 * database does, and in the recovery after a crash.
 */
public final class FolderStore extends MemoryStore {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Transactions transactions;
    private final TimerFiles files;
    private final Map<PreparedChanges.Branch, PreparedChanges> prepared = new ConcurrentHashMap<>();

    private @Nullable PreparedChanges unwritten;

    /** Reads the folder, which need not exist. A file that cannot be read is logged, and left as it is. */
    public FolderStore(Transactions transactions, Path folder) throws IOException {
        super(transactions);
        this.transactions = transactions;
        this.files = new TimerFiles(folder);
        readAll(TimerFiles.TIMER, bytes -> {
            TimerData timer = TimerFormat.read(bytes);
            put(timer.id(), timer);
        });
        readAll(TimerFiles.PREPARED, bytes -> {
            PreparedChanges intent = PreparedChanges.of(bytes);
            prepared.put(intent.branch(), intent);
        });
        readAll(TimerFiles.COMMITTED, bytes -> finish(PreparedChanges.of(bytes), TimerFiles.COMMITTED));
    }

    private void readAll(String ending, Reader reader) throws IOException {
        for (Path file : files.endingIn(ending)) {
            try {
                reader.read(Files.readAllBytes(file));
            } catch (IOException e) {
                LOG.severe("Graft passes over " + Text.plain(file.toString()) + ", so its timer does not fire: "
                        + Text.plain(String.valueOf(e.getMessage())) + ". The file is left as it is.");
            }
        }
    }

    /** What Narayana's recovery asks for the transactions that are prepared here. */
    public XAResource forRecovery() {
        return new FolderBranch(this, List.of());
    }

    /** Whether a transaction waits to be told its outcome. */
    public boolean hasPrepared() {
        return !prepared.isEmpty();
    }

    @Override
    void join(TransactionState transaction, Collection<Change> changes) {
        try {
            if (!requireNonNull(transactions.getTransaction()).enlistResource(new FolderBranch(this, changes))) {
                throw new EJBException("The timers in " + this + " cannot join the transaction.");
            }
        } catch (RollbackException e) {
            LOG.log(Level.FINE, "The transaction will not commit, so its changes are dropped", e);
        } catch (SystemException e) {
            throw new EJBException("The timers in " + this + " cannot join the transaction.", e);
        }
    }

    @Override
    synchronized void commit(Collection<Change> changes) {
        PreparedChanges intent = new PreparedChanges(new PreparedChanges.Branch(0, "", ""), List.copyOf(changes));
        try {
            catchUp();
            if (changes.size() == 1) {
                write(changes);
                return;
            }
            note(intent, TimerFiles.COMMITTED);
        } catch (IOException e) {
            throw new EJBException("The timers in " + this + " cannot be written: " + e + ".", e);
        }
        // From here on it has committed, since the next start would finish it.
        super.commit(changes);
        unwritten = intent;
        try {
            catchUp();
        } catch (IOException e) {
            LOG.log(Level.WARNING, "The files in " + this + " are behind, and the next change tries again", e);
        }
    }

    private void catchUp() throws IOException {
        PreparedChanges intent = unwritten;
        if (intent != null) {
            finish(intent, TimerFiles.COMMITTED);
            unwritten = null;
        }
    }

    void prepare(PreparedChanges intent) throws IOException {
        note(intent, TimerFiles.PREPARED);
        prepared.put(intent.branch(), intent);
    }

    /** False if nothing is prepared under that id. */
    synchronized boolean end(PreparedChanges.Branch branch, boolean commit) throws IOException {
        PreparedChanges intent = prepared.get(branch);
        if (intent != null) {
            catchUp();
            finish(commit ? intent : new PreparedChanges(branch, List.of()), TimerFiles.PREPARED);
            prepared.remove(branch);
        }
        return intent != null;
    }

    Xid[] preparedBranches() {
        return prepared.keySet().toArray(Xid[]::new);
    }

    private void note(PreparedChanges intent, String ending) throws IOException {
        files.write(intent.branch().fileName() + ending, intent.toBytes());
        files.sync();
    }

    /** It does no harm to repeat this after a crash. */
    private void finish(PreparedChanges intent, String ending) throws IOException {
        write(intent.changes());
        files.delete(intent.branch().fileName() + ending);
        files.sync();
    }

    private void write(Collection<Change> changes) throws IOException {
        for (Change change : changes) {
            TimerData timer = change.applyTo(committed(change.id()));
            if (timer == null) {
                files.delete(change.id() + TimerFiles.TIMER);
            } else {
                files.write(change.id() + TimerFiles.TIMER, TimerFormat.write(timer));
            }
            put(change.id(), timer);
        }
        files.sync();
    }

    /** A timer waits while the outcome of a change to it is open. */
    @Override
    public boolean claim(TimerData timer) {
        return prepared.values().stream()
                        .flatMap(intent -> intent.changes().stream())
                        .noneMatch(change -> change.id().equals(timer.id()))
                && super.claim(timer);
    }

    @Override
    public String toString() {
        return Text.plain(files.folder().toString());
    }

    private interface Reader {
        void read(byte[] bytes) throws IOException;
    }
}
