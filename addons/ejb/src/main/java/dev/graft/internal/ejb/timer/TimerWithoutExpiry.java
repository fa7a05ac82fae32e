package dev.graft.internal.ejb.timer;

import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import jakarta.ejb.NoMoreTimeoutsException;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerHandle;
import java.io.Serializable;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** What the application gets for a calendar that has no expiry in the future. It is kept nowhere. */
record TimerWithoutExpiry(
        String id, CalendarSchedule calendar, @Nullable Serializable getInfo, boolean isPersistent) implements Timer {
    @Override
    public void cancel() {}

    @Override
    public long getTimeRemaining() {
        throw none();
    }

    @Override
    public Date getNextTimeout() {
        throw none();
    }

    private static NoMoreTimeoutsException none() {
        return new NoMoreTimeoutsException("This timer's calendar has no expiry in the future.");
    }

    @Override
    public ScheduleExpression getSchedule() {
        return calendar.expression();
    }

    @Override
    public boolean isCalendarTimer() {
        return true;
    }

    @Override
    public TimerHandle getHandle() {
        if (!isPersistent) {
            throw new IllegalStateException("Only a persistent timer has a handle.");
        }
        return new BeanTimerHandle(id);
    }
}
