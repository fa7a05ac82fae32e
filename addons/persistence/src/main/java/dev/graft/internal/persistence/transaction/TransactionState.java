package dev.graft.internal.persistence.transaction;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.BeanStore;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.Deque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jboss.tm.TxUtils;

/** What lasts as long as one transaction: its beans, its entity managers, and the observers that wait for its end. */
public final class TransactionState implements Synchronization {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Transactions transactions;
    private final Transaction transaction;
    private final BeanStore beans = new BeanStore();
    private final Map<Object, Owned<?>> owned = new ConcurrentHashMap<>();
    private final Queue<Runnable> beforeCompletion = new ConcurrentLinkedQueue<>();
    private final Deque<Consumer<Boolean>> afterCompletion = new ConcurrentLinkedDeque<>();
    private final AtomicBoolean finished = new AtomicBoolean();
    private volatile boolean completing;
    private volatile boolean committed;
    private volatile boolean callerFinishes;

    TransactionState(Transactions transactions, Transaction transaction) {
        this.transactions = transactions;
        this.transaction = transaction;
    }

    void register() {
        try {
            transaction.registerSynchronization(this);
        } catch (RollbackException | SystemException | IllegalStateException e) {
            LOG.log(Level.FINE, "The transaction is ending already", e);
        }
    }

    Transaction transaction() {
        return transaction;
    }

    BeanStore beans() {
        return beans;
    }

    /** The object that this transaction has for a key. It is made at the first call, and closed after the end. */
    @SuppressWarnings("unchecked") // A key always comes with the same type.
    public <T> T own(Object key, Supplier<T> open, Consumer<T> close) {
        Owned<T> known = (Owned<T>) owned.get(key);
        if (known == null) {
            known = new Owned<>(open.get(), close);
            owned.put(key, known);
        }
        return known.value();
    }

    /** Runs an action ahead of the commit, or now if that moment has passed, as it has while entities are flushed. */
    public void runBeforeCompletion(Runnable action) {
        if (completing) {
            action.run();
        } else {
            beforeCompletion.add(action);
        }
    }

    /** The action is told whether the transaction has committed. */
    public void runAfterCompletion(Consumer<Boolean> action) {
        afterCompletion.add(action);
    }

    /** The same, ahead of the application's observers. */
    public void runFirstAfterCompletion(Consumer<Boolean> action) {
        afterCompletion.addFirst(action);
    }

    @Override
    public void beforeCompletion() {
        for (Runnable next = beforeCompletion.poll(); next != null; next = beforeCompletion.poll()) {
            next.run();
        }
        completing = true;
    }

    @Override
    public void afterCompletion(int status) {
        committed = status == Status.STATUS_COMMITTED;
        // After a time-out the application's thread is still at work, and finishes when it tries to commit.
        if (!callerFinishes && !TxUtils.isTransactionManagerTimeoutThread()) {
            transactions.finish(this);
        }
    }

    void leaveFinishToCaller() {
        callerFinishes = true;
    }

    /** True for the first caller alone. */
    boolean beginFinish() {
        return finished.compareAndSet(false, true);
    }

    void notifyOfOutcome() {
        afterCompletion.forEach(action -> action.accept(committed));
    }

    void destroy() {
        beans.destroyAll();
        owned.forEach((key, each) -> Callbacks.runAndLog("Closing what a transaction had of " + key, each::close));
    }

    private record Owned<T>(T value, Consumer<T> closing) {
        void close() {
            closing.accept(value);
        }
    }
}
