package dev.graft.internal.ejb.timer.calendar;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.ScheduleExpression;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A calendar expression, and the moments at which it expires.
 *
 * <p>The specification is silent on daylight saving. A schedule for every hour follows the real clock. Any other expires
 * once in an hour that is repeated, and at the change of the clocks for the times that are skipped.
 */
public final class CalendarSchedule {
    /** The Gregorian calendar repeats itself after this. */
    private static final int CYCLE_YEARS = 400;

    private final ScheduleExpression expression;
    private final BitSet seconds;
    private final BitSet minutes;
    private final BitSet hours;
    private final MonthDays monthDays;
    private final BitSet months;
    private final BitSet weekdays;
    private final boolean anyWeekday;
    private final BitSet years;
    private final ZoneRules zone;

    /** Throws {@link BadCalendar}. */
    public CalendarSchedule(ScheduleExpression given) {
        seconds = Attribute.SECOND.parse(given.getSecond());
        minutes = Attribute.MINUTE.parse(given.getMinute());
        hours = Attribute.HOUR.parse(given.getHour());
        monthDays = new MonthDays(given.getDayOfMonth());
        months = Attribute.MONTH.parse(given.getMonth());
        weekdays = Attribute.DAY_OF_WEEK.parse(given.getDayOfWeek());
        anyWeekday = given.getDayOfWeek().replaceAll("\\s", "").matches("\\*|0-7");
        years = Attribute.YEAR.parse(given.getYear());
        zone = zoneOf(given.getTimezone()).getRules();
        expression = copyOf(given);
    }

    private static ZoneId zoneOf(@Nullable String id) {
        try {
            return id == null || id.isBlank() ? ZoneId.systemDefault() : ZoneId.of(id.strip(), ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new BadCalendar("timezone", requireNonNull(id), "an id such as Europe/Warsaw or UTC");
        }
    }

    private static ScheduleExpression copyOf(ScheduleExpression given) {
        return new ScheduleExpression()
                .second(given.getSecond())
                .minute(given.getMinute())
                .hour(given.getHour())
                .dayOfMonth(given.getDayOfMonth())
                .month(given.getMonth())
                .dayOfWeek(given.getDayOfWeek())
                .year(given.getYear())
                .timezone(given.getTimezone())
                .start(given.getStart())
                .end(given.getEnd());
    }

    /** A copy, which the caller may change. */
    public ScheduleExpression expression() {
        return copyOf(expression);
    }

    /** The first expiry after a moment, or null if there is none. */
    public @Nullable Instant after(Instant moment) {
        Instant start = expression.getStart() == null
                ? moment
                : expression.getStart().toInstant().minusNanos(1);
        Instant next = atOrAfter((start.isAfter(moment) ? start : moment)
                .truncatedTo(ChronoUnit.SECONDS)
                .plusSeconds(1));
        return next == null
                        || (expression.getEnd() != null
                                && next.isAfter(expression.getEnd().toInstant()))
                ? null
                : next;
    }

    /** Goes from one change of the clocks to the next, since between them local time is real time. */
    private @Nullable Instant atOrAfter(Instant earliest) {
        boolean everyHour = hours.cardinality() == 24;
        Instant from = earliest;
        Instant inPeriod = earliest.minusSeconds(1);
        while (true) {
            ZoneOffset offset = zone.getOffset(inPeriod);
            ZoneOffsetTransition change = zone.nextTransition(inPeriod);
            LocalDateTime local = firstMatch(LocalDateTime.ofInstant(from, offset));
            if (local == null && (change == null || change.getInstant().isAfter(from.plus(Duration.ofDays(1))))) {
                return null;
            }
            if (local != null && (change == null || local.toInstant(offset).isBefore(change.getInstant()))) {
                ZoneOffsetTransition repeating = everyHour ? null : zone.getTransition(local);
                if (repeating == null || !repeating.getOffsetAfter().equals(offset)) {
                    return local.toInstant(offset);
                }
                from = repeating.getDateTimeBefore().toInstant(offset);
            } else {
                if (local != null
                        && !everyHour
                        && requireNonNull(change).isGap()
                        && local.isBefore(change.getDateTimeAfter())) {
                    return change.getInstant();
                }
                inPeriod = requireNonNull(change).getInstant();
                from = inPeriod;
            }
        }
    }

    private @Nullable LocalDateTime firstMatch(LocalDateTime from) {
        LocalDate day = from.toLocalDate();
        for (int tried = 0; tried <= CYCLE_YEARS; tried++) {
            int year = years.nextSetBit(Math.max(0, day.getYear()));
            if (year < 0) {
                return null;
            }
            for (day = year == day.getYear() ? day : LocalDate.of(year, 1, 1);
                    day.getYear() == year;
                    day = day.plusDays(1)) {
                LocalTime time = matches(day)
                        ? firstTime(day.equals(from.toLocalDate()) ? from.toLocalTime() : LocalTime.MIDNIGHT)
                        : null;
                if (time != null) {
                    return day.atTime(time);
                }
            }
        }
        return null;
    }

    private boolean matches(LocalDate day) {
        if (!months.get(day.getMonthValue())) {
            return false;
        }
        int weekday = day.getDayOfWeek().getValue();
        boolean onWeekday = weekdays.get(weekday) || weekdays.get(weekday % 7);

        return monthDays.isWildcard() ? onWeekday : monthDays.includes(day) || (!anyWeekday && onWeekday);
    }

    private @Nullable LocalTime firstTime(LocalTime from) {
        for (int hour = hours.nextSetBit(from.getHour()); hour >= 0; hour = hours.nextSetBit(hour + 1)) {
            boolean sameHour = hour == from.getHour();
            for (int minute = minutes.nextSetBit(sameHour ? from.getMinute() : 0);
                    minute >= 0;
                    minute = minutes.nextSetBit(minute + 1)) {
                int second = seconds.nextSetBit(sameHour && minute == from.getMinute() ? from.getSecond() : 0);
                if (second >= 0) {
                    return LocalTime.of(hour, minute, second);
                }
            }
        }
        return null;
    }

    /** Its attributes, as {@code @Schedule} has them. The ids of stored timers are made from this. */
    @Override
    public String toString() {
        return "second=%s minute=%s hour=%s dayOfMonth=%s month=%s dayOfWeek=%s year=%s"
                        .formatted(
                                expression.getSecond(),
                                expression.getMinute(),
                                expression.getHour(),
                                expression.getDayOfMonth(),
                                expression.getMonth(),
                                expression.getDayOfWeek(),
                                expression.getYear())
                + (expression.getTimezone() == null ? "" : " timezone=" + expression.getTimezone())
                + (expression.getStart() == null
                        ? ""
                        : " start=" + expression.getStart().toInstant())
                + (expression.getEnd() == null
                        ? ""
                        : " end=" + expression.getEnd().toInstant());
    }
}
