package dev.graft.internal.ejb.timer.store;

import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One timer as it is kept.
 *
 * @param id unique in the application
 * @param bean the name of its bean
 * @param automatic whether the application declares it, so that its id tells its method
 * @param due its next expiry, in milliseconds
 * @param interval the milliseconds between its expiries, or -1
 * @param calendar its schedule, or null
 * @param info what the application has given it. For a persistent timer these are the serialized bytes.
 */
public record TimerData(
        String id,
        String bean,
        boolean automatic,
        long due,
        long interval,
        @Nullable CalendarSchedule calendar,
        @Nullable Serializable info) {
    /** The timer at its first expiry that is later than this one and than a moment. Null if it has none. */
    public @Nullable TimerData after(long moment) {
        long floor = Math.max(due, moment);
        if (calendar != null) {
            Instant next = calendar.after(Instant.ofEpochMilli(floor));
            return next == null ? null : dueAt(next.toEpochMilli());
        }
        if (interval <= 0) {
            return null;
        }
        long next = floor - (floor - due) % interval + interval;
        return dueAt(next < floor ? Long.MAX_VALUE : next);
    }

    TimerData dueAt(long next) {
        return new TimerData(id, bean, automatic, next, interval, calendar, info);
    }
}
