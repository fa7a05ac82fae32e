package dev.graft.internal.concurrency.async;

import jakarta.enterprise.concurrent.CronTrigger;
import jakarta.enterprise.concurrent.Schedule;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The moments of a method's {@code runAt}. Each is worked out by the API's own {@link CronTrigger}. */
record RunTimes(List<Entry> entries) {
    /** Throws an {@link IllegalArgumentException} for a schedule that makes no sense. */
    static RunTimes of(Schedule... schedules) {
        try {
            RunTimes times =
                    new RunTimes(Arrays.stream(schedules).map(RunTimes::entryOf).toList());
            Run unused = times.after(Instant.now());
            return times;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static Entry entryOf(Schedule schedule) {
        if (schedule.skipIfLateBy() < 1) {
            throw new IllegalArgumentException(
                    "skipIfLateBy is " + schedule.skipIfLateBy() + ", and has to be at least 1");
        }
        ZoneId zone = schedule.zone().isEmpty() ? ZoneId.systemDefault() : ZoneId.of(schedule.zone());
        if (!schedule.cron().isEmpty()) {
            return new Entry(
                    new CronTrigger(schedule.cron().strip().replaceAll("\\s+", " "), zone), schedule.skipIfLateBy());
        }
        CronTrigger trigger = new CronTrigger(zone)
                .seconds(schedule.seconds())
                .minutes(orAll(schedule.minutes(), 0, 59))
                .hours(orAll(schedule.hours(), 0, 23))
                .daysOfMonth(orAll(schedule.daysOfMonth(), 1, 31))
                .daysOfWeek(schedule.daysOfWeek().length > 0 ? schedule.daysOfWeek() : DayOfWeek.values())
                .months(schedule.months().length > 0 ? schedule.months() : Month.values());
        return new Entry(trigger, schedule.skipIfLateBy());
    }

    private static int[] orAll(int[] given, int first, int last) {
        return given.length > 0 ? given : IntStream.rangeClosed(first, last).toArray();
    }

    /** The first that is later than a moment. Null if there is none. */
    @Nullable
    Run after(Instant moment) {
        Instant from = moment.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
        return entries.stream()
                .map(each -> new Run(
                        each.trigger()
                                .getNextRunTime(null, from.atZone(each.trigger().getZoneId()))
                                .toInstant(),
                        each.patienceSeconds()))
                .min(Comparator.comparing(Run::due))
                .orElse(null);
    }

    record Entry(CronTrigger trigger, long patienceSeconds) {}

    record Run(Instant due, long patienceSeconds) {
        boolean isTooLateAt(Instant now) {
            return Duration.between(due, now).compareTo(Duration.ofSeconds(patienceSeconds)) > 0;
        }
    }
}
