package dev.graft.internal.ejb.timer.store;

import org.jspecify.annotations.Nullable;

/**
 * What a transaction has done to one timer.
 *
 * @param id the timer
 * @param timer what it is to be, or null if it is removed
 * @param creates false if it only counts while the timer exists, which another transaction may have cancelled
 */
record Change(String id, @Nullable TimerData timer, boolean creates) {
    @Nullable
    TimerData applyTo(@Nullable TimerData before) {
        return creates || before != null ? timer : null;
    }

    /** One change that does what this one and a later one do. */
    Change then(Change later) {
        return later.creates || later.timer == null
                ? later
                : new Change(id, timer == null ? null : later.timer, creates);
    }
}
