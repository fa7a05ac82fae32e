package dev.graft.internal.ejb.timer;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/**
 * The timer service of a bean. It is written into stored sessions, so its name and its serial form are a promise.
 *
 * @param bean the bean's name, or null for whichever is being called
 */
public record BeanTimerService(@Nullable String bean) implements TimerService, Serializable {
    static void requireAllowedIn(Call call) {
        // Of those methods, only afterCompletion has a parameter.
        if (call.phase() == Call.Phase.SYNCHRONIZATION && call.arguments().length > 0) {
            throw new IllegalStateException(call.bean()
                    + " cannot use timers after its transaction has ended. Use its @BeforeCompletion method.");
        }
        if (call.phase() == Call.Phase.INJECTION
                || (call.phase() == Call.Phase.LIFECYCLE && !call.bean().isSingleton())) {
            throw new IllegalStateException(
                    call.bean()
                            + " cannot use timers while it is being made or destroyed. Use the @PostConstruct of a @Startup singleton.");
        }
    }

    private String owner() {
        Call call = Call.current();
        if (call != null && (bean == null || bean.equals(call.bean().getEjbName()))) {
            requireAllowedIn(call);
            if (call.bean().isStateful()) {
                throw new IllegalStateException(
                        "A @Stateful bean cannot have timers. Leave them to a @Singleton or a @Stateless bean.");
            }
            return call.bean().getEjbName();
        }
        if (bean == null) {
            throw new IllegalStateException(
                    "The TimerService belongs to a session bean, and none is being called. Inject it into a @Singleton or a @Stateless bean.");
        }
        return bean;
    }

    @Override
    public Timer createTimer(long duration, @Nullable Serializable info) {
        return createSingleActionTimer(duration, new TimerConfig(info, true));
    }

    @Override
    public Timer createTimer(Date expiration, @Nullable Serializable info) {
        return createSingleActionTimer(expiration, new TimerConfig(info, true));
    }

    @Override
    public Timer createTimer(long initial, long interval, @Nullable Serializable info) {
        return createIntervalTimer(initial, interval, new TimerConfig(info, true));
    }

    @Override
    public Timer createTimer(Date initial, long interval, @Nullable Serializable info) {
        return createIntervalTimer(initial, interval, new TimerConfig(info, true));
    }

    @Override
    public Timer createSingleActionTimer(long duration, @Nullable TimerConfig config) {
        return create(after(duration), -1, config);
    }

    @Override
    public Timer createSingleActionTimer(Date expiration, @Nullable TimerConfig config) {
        return create(at(expiration), -1, config);
    }

    @Override
    public Timer createIntervalTimer(long initial, long interval, @Nullable TimerConfig config) {
        return create(after(initial), notNegative(interval), config);
    }

    @Override
    public Timer createIntervalTimer(Date initial, long interval, @Nullable TimerConfig config) {
        return create(at(initial), notNegative(interval), config);
    }

    @Override
    public Timer createCalendarTimer(ScheduleExpression schedule) {
        return createCalendarTimer(schedule, null);
    }

    @Override
    public Timer createCalendarTimer(@Nullable ScheduleExpression schedule, @Nullable TimerConfig config) {
        if (schedule == null) {
            throw new IllegalArgumentException("The schedule is null.");
        }
        return Timers.running().create(owner(), after(0), -1, new CalendarSchedule(schedule), config);
    }

    @Override
    public Collection<Timer> getTimers() {
        return new ArrayList<>(Timers.running().list(owner()));
    }

    @Override
    public Collection<Timer> getAllTimers() {
        String unused = owner();
        return new ArrayList<>(Timers.running().list(null));
    }

    private Timer create(long due, long interval, @Nullable TimerConfig config) {
        return Timers.running().create(owner(), due, interval, null, config);
    }

    private static long after(long duration) {
        long now = Timers.running().now();
        return now + Math.min(notNegative(duration), Long.MAX_VALUE - now);
    }

    @SuppressWarnings("JavaUtilDate") // A java.sql.Date has no toInstant().
    private static long at(@Nullable Date moment) {
        if (moment == null) {
            throw new IllegalArgumentException("The time of the expiry is null.");
        }
        return notNegative(moment.getTime());
    }

    private static long notNegative(long millis) {
        if (millis < 0) {
            throw new IllegalArgumentException(
                    "A time or a duration cannot be negative, and this is " + millis + " ms.");
        }
        return millis;
    }
}
