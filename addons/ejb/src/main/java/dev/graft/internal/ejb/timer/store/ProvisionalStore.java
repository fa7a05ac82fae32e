package dev.graft.internal.ejb.timer.store;

import dev.graft.internal.persistence.transaction.Transactions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The persistent timers as an application sees them while it starts. What Graft would change for this build is held back in
 * memory, since the start may yet fail and leave the store to the build before. What the application itself does goes to the store.
 */
public final class ProvisionalStore implements TimerStore {
    private final Transactions transactions;
    private final TimerStore durable;
    private final Predicate<TimerData> wanted;
    private final MemoryStore planned;
    private final Set<String> plannedIds = ConcurrentHashMap.newKeySet();
    private final ReentrantLock settling = new ReentrantLock();
    private boolean settled;

    /** {@code wanted} is false for the stored timers that this build no longer declares. */
    public ProvisionalStore(Transactions transactions, TimerStore durable, Predicate<TimerData> wanted) {
        this.transactions = transactions;
        this.durable = durable;
        this.wanted = wanted;
        this.planned = new MemoryStore(transactions);
    }

    /** Shows a timer as if it were stored, unless one with its id is. */
    public void plan(TimerData timer) {
        if (wanted.test(timer) && durable.find(timer.id()) == null && plannedIds.add(timer.id())) {
            planned.add(timer);
        }
    }

    /**
     * Makes the changes, and can be repeated if it fails. {@code gather} moves the timers of other folders into the store, and
     * drops those that its argument refuses.
     */
    public void settle(Consumer<Predicate<TimerData>> gather) {
        settling.lock();
        try {
            gather.accept(wanted.and(timer -> !plannedIds.contains(timer.id()) || planned.find(timer.id()) != null));
            durable.list(null).stream().filter(wanted.negate()).forEach(timer -> durable.remove(timer.id()));
            planned.list(null).stream().filter(TimerData::automatic).forEach(durable::addIfAbsent);
            settled = true;
        } finally {
            settling.unlock();
        }
    }

    @Override
    public boolean remove(String id) {
        if (!plannedIds.contains(id)) {
            return durable.remove(id);
        }
        boolean existed = planned.remove(id);
        transactions.afterCommit(() -> removeIfSettled(id));
        return existed;
    }

    /** For a transaction that has outlasted the start. */
    private void removeIfSettled(String id) {
        settling.lock();
        try {
            if (settled) {
                durable.remove(id);
            }
        } finally {
            settling.unlock();
        }
    }

    @Override
    public @Nullable TimerData find(String id) {
        TimerData timer = plannedIds.contains(id) ? planned.find(id) : durable.find(id);
        return timer != null && wanted.test(timer) ? timer : null;
    }

    @Override
    public List<TimerData> list(@Nullable String bean) {
        return Stream.concat(
                        planned.list(bean).stream(),
                        durable.list(bean).stream()
                                .filter(timer -> wanted.test(timer) && !plannedIds.contains(timer.id())))
                .toList();
    }

    @Override
    public void add(TimerData timer) {
        durable.add(timer);
    }

    /** None fires before the start is over. */
    @Override
    public List<NextExpiry> dueBy(long moment) {
        return List.of();
    }

    @Override
    public boolean claim(TimerData timer) {
        return false;
    }

    @Override
    public void advance(TimerData timer) {
        durable.advance(timer);
    }

    @Override
    public void skip(NextExpiry expiry, TimerData timer) {
        durable.skip(expiry, timer);
    }

    @Override
    public String toString() {
        return durable.toString();
    }
}
