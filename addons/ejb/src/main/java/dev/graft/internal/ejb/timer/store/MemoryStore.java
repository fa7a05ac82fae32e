package dev.graft.internal.ejb.timer.store;

import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Timers that this process alone has. Each transaction sees its own changes, and others see them when it has committed. */
public class MemoryStore implements TimerStore {
    private final Transactions transactions;
    private final Map<String, TimerData> timers = new ConcurrentHashMap<>();
    private final NavigableSet<NextExpiry> order = new ConcurrentSkipListSet<>(
            Comparator.comparingLong(NextExpiry::time).thenComparing(NextExpiry::id));
    private final Object key = new Object();

    public MemoryStore(Transactions transactions) {
        this.transactions = transactions;
    }

    /** Called at a transaction's first change, with the view of all that it will make. */
    void join(TransactionState transaction, Collection<Change> changes) {
        transaction.runFirstAfterCompletion(committed -> {
            if (committed) {
                commit(changes);
            }
        });
    }

    synchronized void commit(Collection<Change> changes) {
        changes.forEach(change -> put(change.id(), change.applyTo(committed(change.id()))));
    }

    final @Nullable TimerData committed(String id) {
        return timers.get(id);
    }

    final synchronized void put(String id, @Nullable TimerData timer) {
        TimerData before = timer == null ? timers.remove(id) : timers.put(id, timer);
        if (before != null) {
            order.remove(new NextExpiry(before.due(), id));
        }
        if (timer != null) {
            order.add(new NextExpiry(timer.due(), id));
        }
    }

    private Map<String, Change> pending() {
        TransactionState transaction = transactions.working();
        return transaction == null ? Map.of() : pendingIn(transaction);
    }

    private Map<String, Change> pendingIn(TransactionState transaction) {
        return transaction.own(key, LinkedHashMap::new, changes -> {});
    }

    private void change(Change change) {
        TransactionState transaction = transactions.working();
        if (transaction == null) {
            commit(List.of(change));
            return;
        }
        Map<String, Change> changes = pendingIn(transaction);
        if (changes.isEmpty()) {
            join(transaction, changes.values());
        }
        changes.merge(change.id(), change, Change::then);
    }

    @Override
    public final void add(TimerData timer) {
        change(new Change(timer.id(), timer, true));
    }

    @Override
    public final void advance(TimerData timer) {
        change(new Change(timer.id(), timer, false));
    }

    @Override
    public final void skip(NextExpiry expiry, TimerData timer) {
        advance(timer);
    }

    @Override
    public final boolean remove(String id) {
        boolean existed = find(id) != null;
        change(new Change(id, null, false));
        return existed;
    }

    @Override
    public final @Nullable TimerData find(String id) {
        Change change = pending().get(id);
        return change == null ? committed(id) : change.applyTo(committed(id));
    }

    @Override
    public final List<TimerData> list(@Nullable String bean) {
        Map<String, TimerData> seen = new HashMap<>(timers);
        pending().forEach((id, change) -> seen.compute(id, (same, before) -> change.applyTo(before)));
        return seen.values().stream()
                .filter(timer -> bean == null || timer.bean().equals(bean))
                .toList();
    }

    @Override
    public final List<NextExpiry> dueBy(long moment) {
        return order.stream().takeWhile(due -> due.time() <= moment).toList();
    }

    /** The scheduler runs no timer twice at once, so nothing has to be locked. */
    @Override
    public boolean claim(TimerData timer) {
        TimerData now = committed(timer.id());
        return now != null && now.due() == timer.due();
    }
}
