package dev.graft.internal.ejb.timer.store;

import jakarta.ejb.EJBException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The timers of one application. Changes count when the thread's transaction commits, or at once without one. */
public interface TimerStore {
    void add(TimerData timer);

    default void addIfAbsent(TimerData timer) {
        try {
            if (find(timer.id()) == null) {
                add(timer);
            }
        } catch (EJBException e) {
            // Another node may be starting too.
            if (find(timer.id()) == null) {
                throw e;
            }
        }
    }

    /** Gives a timer its next expiry, unless it has been removed. */
    void advance(TimerData timer);

    /** The same for an expiry that is given up, unless another node has got past it meanwhile. */
    void skip(NextExpiry expiry, TimerData timer);

    /** Returns whether it was there. */
    boolean remove(String id);

    @Nullable
    TimerData find(String id);

    /** Those of a bean, or all for null. */
    List<TimerData> list(@Nullable String bean);

    /** The committed ones that expire by a moment, the earliest first. */
    List<NextExpiry> dueBy(long moment);

    /** Keeps an expiry for the thread's transaction. False if it is over, or if another node is at it. */
    boolean claim(TimerData timer);
}
