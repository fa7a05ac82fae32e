package dev.graft.internal.ejb.timer;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.storage.HasStoredForm;
import jakarta.ejb.NoMoreTimeoutsException;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerHandle;
import java.io.Serializable;
import java.time.Instant;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** A timer as the application holds it. Each method asks the store, so it sees what its transaction sees. */
record BeanTimer(String id, boolean persistent) implements Timer, HasStoredForm {
    private TimerData data() {
        Call call = Call.current();
        if (call != null) {
            BeanTimerService.requireAllowedIn(call);
        }
        TimerData data = Timers.running().find(id, persistent);
        if (data == null) {
            throw gone();
        }
        return data;
    }

    static NoSuchObjectLocalException gone() {
        return new NoSuchObjectLocalException("This timer has expired for the last time, or has been cancelled.");
    }

    @Override
    public void cancel() {
        Timers.running().cancel(data().id(), persistent);
    }

    @Override
    public long getTimeRemaining() {
        return nextMillis() - Timers.running().now();
    }

    @Override
    public Date getNextTimeout() {
        return Date.from(Instant.ofEpochMilli(nextMillis()));
    }

    /** Within a time-out it is the expiry after that one. */
    private long nextMillis() {
        TimerData data = data();
        TimeoutAttempt firing = TimeoutAttempt.onThisThread(id);
        TimerData next = firing == null ? data : firing.next();
        if (next == null) {
            throw new NoMoreTimeoutsException("This is the timer's last expiry.");
        }
        return next.due();
    }

    @Override
    public ScheduleExpression getSchedule() {
        CalendarSchedule calendar = data().calendar();
        if (calendar == null) {
            throw new IllegalStateException("This timer has no calendar. Ask isCalendarTimer() first.");
        }
        return calendar.expression();
    }

    @Override
    public boolean isPersistent() {
        TimerData unused = data();
        return persistent;
    }

    @Override
    public boolean isCalendarTimer() {
        return data().calendar() != null;
    }

    @Override
    public @Nullable Serializable getInfo() {
        return Timers.running().infoOf(data(), persistent);
    }

    @Override
    public TimerHandle getHandle() {
        if (!isPersistent()) {
            throw new IllegalStateException("Only a persistent timer has a handle.");
        }
        return new BeanTimerHandle(id);
    }

    @Override
    public Serializable storedForm() {
        return new Stored(id, persistent);
    }

    /** It is written into stored sessions, so its name and its serial form are a promise. */
    private record Stored(String id, boolean persistent) implements Serializable {
        private Object readResolve() {
            return new BeanTimer(id, persistent);
        }
    }
}
