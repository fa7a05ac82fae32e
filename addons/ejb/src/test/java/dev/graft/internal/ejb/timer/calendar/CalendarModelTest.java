package dev.graft.internal.ejb.timer.calendar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ejb.ScheduleExpression;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares random schedules with a model that parses nothing, and asks of each moment whether it is an expiry. */
class CalendarModelTest {
    private static final long SEED = 20_111_230;
    private static final int SCHEDULES = 150;
    private static final int EXPIRIES = 4;
    private static final Duration HORIZON = Duration.ofDays(100);
    private static final List<String> WEEKDAYS = List.of("Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat");
    private static final List<String> MONTHS =
            List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");
    private static final List<String> ORDINALS = List.of("1st", "2nd", "3rd", "4th", "5th");

    @ParameterizedTest
    @CsvSource({
        "UTC, 2023",
        "Asia/Kathmandu, 2099",
        "Europe/Warsaw, 2024",
        "America/New_York, 2040",
        "America/Sao_Paulo, 2017",
        "America/Havana, 2020",
        "Australia/Lord_Howe, 2023",
        "Antarctica/Troll, 2021",
        "Pacific/Apia, 2011"
    })
    void theNextExpiryIsTheFirstMomentThatTheModelAccepts(String zone, int year) {
        for (int number = 0; number < SCHEDULES; number++) {
            Generator generator = new Generator(new Random(SEED * number + zone.hashCode()), ZoneId.of(zone), year);
            Model model = generator.model();
            CalendarSchedule schedule = new CalendarSchedule(model.expression());
            Instant moment = generator.beginning();
            for (int step = 0; step < EXPIRIES && moment != null; step++) {
                Instant horizon = moment.plus(HORIZON);
                Instant expected = model.firstBetween(moment, horizon);
                Instant actual = schedule.after(moment);
                // Beyond the horizon it can only be checked that the answer is an expiry.
                boolean distant = actual != null && actual.isAfter(horizon) && model.expiresAt(actual.getEpochSecond());

                assertThat(distant ? null : actual)
                        .as("schedule %d, %s, after %s", number, schedule, moment)
                        .isEqualTo(expected);
                moment = expected;
            }
        }
    }

    /** An attribute, as it is written and as it is meant. */
    private record Numbers(String text, IntPredicate values, boolean wildcard) {
        boolean has(int value) {
            return values.test(value);
        }
    }

    private record Days(String text, Predicate<LocalDate> values, boolean wildcard) {}

    /**
     * One day of each month.
     *
     * @param text how it is written
     * @param in its number in the month of a date, which is past the end if that month lacks it
     * @param least the least number that it can have if some months lack it, or else 0
     */
    private record Day(String text, ToIntFunction<LocalDate> in, int least) {}

    private record Model(
            Numbers second,
            Numbers minute,
            Numbers hour,
            Days dayOfMonth,
            Numbers month,
            Numbers dayOfWeek,
            Numbers year,
            ZoneId zone,
            Instant start,
            Instant end,
            Map<LocalDate, Boolean> knownDays) {
        /** The clocks of these zones change, and their hours begin, only at a quarter of an hour. */
        private static final int QUARTER = 900;

        ScheduleExpression expression() {
            return new ScheduleExpression()
                    .second(second.text())
                    .minute(minute.text())
                    .hour(hour.text())
                    .dayOfMonth(dayOfMonth.text())
                    .month(month.text())
                    .dayOfWeek(dayOfWeek.text())
                    .year(year.text())
                    .timezone(zone.getId())
                    .start(start == null ? null : Date.from(start))
                    .end(end == null ? null : Date.from(end));
        }

        Instant firstBetween(Instant after, Instant horizon) {
            long last = (end != null && end.isBefore(horizon) ? end : horizon).getEpochSecond();
            for (long now = after.getEpochSecond() + 1; now <= last; ) {
                if (expiresAt(now)) {
                    return Instant.ofEpochSecond(now);
                }
                LocalDateTime shown = local(clock(now));
                int stride = !matchesHour(shown) ? QUARTER : minute.has(shown.getMinute()) ? 1 : 60;
                now += stride - now % stride;
            }
            return null;
        }

        boolean expiresAt(long now) {
            Instant moment = Instant.ofEpochSecond(now);
            if ((start != null && moment.isBefore(start)) || (end != null && moment.isAfter(end))) {
                return false;
            }
            long shown = clock(now);
            if (matches(shown)) {
                return isHourly() || !wasShownBefore(now);
            }
            long firstSkipped = clock(now - 1) + 1;
            return firstSkipped < shown
                    && !isHourly()
                    && LongStream.range(firstSkipped, shown).anyMatch(this::matches);
        }

        private boolean isHourly() {
            return IntStream.range(0, 24).allMatch(hour::has);
        }

        private boolean wasShownBefore(long now) {
            return IntStream.rangeClosed(1, 12).anyMatch(back -> clock(now - (long) back * QUARTER) == clock(now));
        }

        /** What the clocks of the zone show, in seconds. */
        private long clock(long now) {
            return now + zone.getRules().getOffset(Instant.ofEpochSecond(now)).getTotalSeconds();
        }

        private static LocalDateTime local(long shown) {
            return LocalDateTime.ofEpochSecond(shown, 0, ZoneOffset.UTC);
        }

        private boolean matches(long shown) {
            return second.has((int) (shown % 60)) && minute.has((int) (shown / 60 % 60)) && matchesHour(local(shown));
        }

        private boolean matchesHour(LocalDateTime shown) {
            return hour.has(shown.getHour()) && knownDays.computeIfAbsent(shown.toLocalDate(), this::matchesDay);
        }

        private boolean matchesDay(LocalDate date) {
            if (!year.has(date.getYear()) || !month.has(date.getMonthValue())) {
                return false;
            }
            boolean inMonth = dayOfMonth.values().test(date);
            boolean inWeek = dayOfWeek.has(weekday(date)) || (weekday(date) == 0 && dayOfWeek.has(7));
            return (dayOfMonth.wildcard() || dayOfWeek.wildcard()) ? (inMonth && inWeek) : (inMonth || inWeek);
        }
    }

    /** Sunday is 0. */
    private static int weekday(LocalDate date) {
        return (int) ((date.toEpochDay() + 4) % 7);
    }

    private static boolean within(int value, int from, int to) {
        return from <= to ? value >= from && value <= to : value >= from || value <= to;
    }

    /** Makes one schedule, whose values are often those that the clocks show around one moment. */
    private static final class Generator {
        private final Random random;
        private final ZoneId zone;
        private final Instant focus;
        private final boolean atChange;

        Generator(Random random, ZoneId zone, int year) {
            this.random = random;
            this.zone = zone;
            Instant any = LocalDate.ofYearDay(year, between(1, 365))
                    .atStartOfDay(zone)
                    .toInstant()
                    .plusSeconds(random.nextInt(86_400));
            ZoneOffsetTransition change = zone.getRules().nextTransition(any);
            atChange = change != null && !oneIn(3);
            focus = atChange ? change.getInstant() : any;
        }

        Instant beginning() {
            return switch (random.nextInt(5)) {
                case 0 -> focus.plusSeconds(between(-2, 1));
                case 1 -> focus.minusSeconds(between(0, 200_000));
                case 2 -> focus.plusMillis(between(-1500, 1500));
                default -> focus.plusSeconds(between(-7200, 4000));
            };
        }

        Model model() {
            LocalDateTime near = LocalDateTime.ofInstant(focus, zone.getRules().getOffset(focus.minusSeconds(1)));
            int rarely = atChange ? 5 : 2;
            return new Model(
                    time(59, () -> oneIn(2) ? 0 : between(0, 59)),
                    time(59, () -> oneIn(2) ? 15 * between(0, 3) : between(0, 59)),
                    time(23, () -> oneIn(4) ? between(0, 23) : Math.floorMod(near.getHour() + between(-1, 1), 24)),
                    oneIn(rarely) ? days(near.getDayOfMonth()) : new Days(padded("*"), date -> true, true),
                    oneIn(rarely) ? list(() -> oneIn(3) ? near.getMonthValue() : between(1, 12), MONTHS, 1) : any(),
                    oneIn(rarely) ? weekdays() : any(),
                    oneIn(2 * rarely) ? list(() -> near.getYear() + between(-1, 2), List.of(), 0) : any(),
                    zone,
                    oneIn(8) ? limit() : null,
                    oneIn(8) ? limit() : null,
                    new HashMap<>());
        }

        private Instant limit() {
            return focus.plusSeconds(900L * between(-8, oneIn(2) ? 8 : 500)).plusMillis(between(-1, 1));
        }

        private Numbers any() {
            return new Numbers(padded("*"), value -> true, true);
        }

        private Numbers time(int max, IntSupplier values) {
            if (oneIn(5)) {
                return any();
            }
            if (!oneIn(4)) {
                return list(values, List.of(), 0);
            }
            int first = oneIn(2) ? 0 : values.getAsInt();
            int step = between(0, oneIn(2) ? 5 : max);
            return new Numbers(
                    padded(first == 0 && oneIn(2) ? "*" : String.valueOf(first)) + "/" + padded(String.valueOf(step)),
                    value -> value == first || (step > 0 && value > first && (value - first) % step == 0),
                    false);
        }

        private Numbers weekdays() {
            if (oneIn(10)) {
                return new Numbers(padded("0") + "-" + padded("7"), value -> true, true);
            }
            Numbers list = list(() -> between(0, 7), WEEKDAYS, 0);
            // Whether 0-7 is still the wildcard in a list, or with a name, is not specified.
            return list.text().matches("(?is).*(0|sun)\\s*-\\s*7.*") ? weekdays() : list;
        }

        private Numbers list(IntSupplier values, List<String> names, int firstNamed) {
            List<String> items = new ArrayList<>();
            IntPredicate all = value -> false;
            for (int left = oneIn(2) ? 1 : between(2, 3); left > 0; left--) {
                boolean range = oneIn(3);
                int from = values.getAsInt();
                int to = range ? values.getAsInt() : from;
                items.add(written(from, names, firstNamed) + (range ? "-" + written(to, names, firstNamed) : ""));
                all = all.or(value -> within(value, from, to));
            }
            return new Numbers(String.join(",", items), all, false);
        }

        private String written(int value, List<String> names, int firstNamed) {
            boolean named = value - firstNamed < names.size() && oneIn(2);
            return padded(named ? names.get(value - firstNamed) : String.valueOf(value));
        }

        private Days days(int near) {
            List<Days> items = IntStream.range(0, oneIn(2) ? 1 : between(2, 3))
                    .mapToObj(item -> oneIn(2) ? single(day(near)) : range(day(near), near))
                    .toList();
            return new Days(
                    items.stream().map(Days::text).collect(joining(",")),
                    date -> items.stream().anyMatch(item -> item.values().test(date)),
                    false);
        }

        private static Days single(Day day) {
            return new Days(day.text(), date -> date.getDayOfMonth() == day.in().applyAsInt(date), false);
        }

        /** After a day that some months lack, it ends only where the specification leaves no doubt. */
        private Days range(Day from, int near) {
            boolean wraps = from.least() > 0 && oneIn(2);
            Day to = from.least() == 0
                    ? day(near)
                    : wraps ? number(between(1, from.least() - 1)) : oneIn(2) ? number(31) : last();
            return new Days(
                    from.text() + "-" + to.text(),
                    date -> {
                        int first = from.in().applyAsInt(date);
                        int last = to.in().applyAsInt(date);
                        return first > date.lengthOfMonth()
                                ? wraps && date.getDayOfMonth() <= last
                                : within(date.getDayOfMonth(), first, last);
                    },
                    false);
        }

        private Day day(int near) {
            int weekday = between(0, 6);
            String name = " " + padded(WEEKDAYS.get(weekday));
            return switch (random.nextInt(6)) {
                case 0 -> number(near);
                case 1 -> number(between(1, 31));
                case 2 -> last();
                case 3 -> {
                    int back = between(1, 7);
                    yield new Day(padded("-" + back), date -> date.lengthOfMonth() - back, 0);
                }
                case 4 ->
                    new Day(
                            padded("Last") + name,
                            date -> daysOn(weekday, date).max().orElseThrow(),
                            0);
                default -> {
                    int index = between(0, 4);
                    yield new Day(
                            padded(ORDINALS.get(index)) + name,
                            date -> daysOn(weekday, date)
                                    .skip(index)
                                    .findFirst()
                                    .orElse(Integer.MAX_VALUE),
                            index == 4 ? 29 : 0);
                }
            };
        }

        private static IntStream daysOn(int weekday, LocalDate inMonth) {
            return IntStream.rangeClosed(1, inMonth.lengthOfMonth())
                    .filter(day -> weekday(inMonth.withDayOfMonth(day)) == weekday);
        }

        private Day number(int number) {
            return new Day(padded(String.valueOf(number)), date -> number, number > 28 ? number : 0);
        }

        private Day last() {
            return new Day(padded("Last"), LocalDate::lengthOfMonth, 0);
        }

        private String padded(String word) {
            String cased = oneIn(3) ? word.toUpperCase(Locale.ROOT) : oneIn(2) ? word.toLowerCase(Locale.ROOT) : word;
            return (oneIn(4) ? " " : "") + cased + (oneIn(4) ? " \t" : "");
        }

        private int between(int least, int most) {
            return random.nextInt(most - least + 1) + least;
        }

        private boolean oneIn(int cases) {
            return random.nextInt(cases) == 0;
        }
    }
}
