package dev.graft.internal.ejb.timer.store;

import jakarta.ejb.EJBException;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.jboss.tm.XAResourceWrapper;

/** The part that a {@link FolderStore} has in one transaction. Its name goes into the transaction log. */
final class FolderBranch implements XAResourceWrapper {
    private final FolderStore store;
    private final Collection<Change> changes;

    FolderBranch(FolderStore store, Collection<Change> changes) {
        this.store = store;
        this.changes = changes;
    }

    @Override
    public int prepare(Xid id) throws XAException {
        try {
            store.prepare(new PreparedChanges(PreparedChanges.Branch.of(id), List.copyOf(changes)));
            return XA_OK;
        } catch (IOException e) {
            throw failure(XAException.XA_RBOTHER, e);
        }
    }

    @Override
    public void commit(Xid id, boolean onePhase) throws XAException {
        try {
            if (onePhase) {
                store.commit(changes);
            } else if (!store.end(PreparedChanges.Branch.of(id), true)) {
                throw new XAException(XAException.XAER_NOTA);
            }
        } catch (IOException | EJBException e) {
            // The first tells the caller that it has failed, and the second leaves it to the recovery.
            throw failure(onePhase ? XAException.XA_RBOTHER : XAException.XA_RETRY, e);
        }
    }

    @Override
    public void rollback(Xid id) throws XAException {
        try {
            boolean unused = store.end(PreparedChanges.Branch.of(id), false);
        } catch (IOException e) {
            throw failure(XAException.XAER_RMFAIL, e);
        }
    }

    private static XAException failure(int code, Exception cause) {
        XAException failure = new XAException(code);
        failure.initCause(cause);
        return failure;
    }

    @Override
    public Xid[] recover(int flags) {
        return (flags & TMSTARTRSCAN) != 0 ? store.preparedBranches() : new Xid[0];
    }

    @Override
    public void start(Xid id, int flags) {}

    @Override
    public void end(Xid id, int flags) {}

    @Override
    public void forget(Xid id) {}

    @Override
    public boolean isSameRM(XAResource other) {
        return other == this;
    }

    @Override
    public int getTransactionTimeout() {
        return 0;
    }

    @Override
    public boolean setTransactionTimeout(int seconds) {
        return false;
    }

    @Override
    public XAResource getResource() {
        return this;
    }

    @Override
    public String getProductName() {
        return "Graft";
    }

    @Override
    public String getProductVersion() {
        return "1";
    }

    @Override
    public String getJndiName() {
        return "the folder of timers";
    }
}
