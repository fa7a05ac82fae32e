package dev.graft.internal.ejb.timer.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attribute {@code dayOfMonth}, whose values depend on the month. */
final class MonthDays {
    private static final String DAY = "(?:[0-9]{1,2}|-\\s*[1-7]|(?:1st|2nd|3rd|4th|5th|last)\\s*[a-z]{3}|last)";
    private static final Pattern ITEM = Pattern.compile("(" + DAY + ")(?:\\s*-\\s*(" + DAY + "))?");

    private final String text;
    private final List<Range> ranges = new ArrayList<>();

    MonthDays(@Nullable String expression) {
        text = Objects.toString(expression, "").strip();
        for (String item :
                isWildcard() ? new String[0] : text.toLowerCase(Locale.ROOT).split(",", -1)) {
            Matcher ends = ITEM.matcher(item.strip());
            if (!ends.matches()) {
                throw bad();
            }
            String last = Objects.toString(ends.group(2), ends.group(1));
            // A fifth weekday is the 29th at the earliest.
            boolean wraps = last.matches("[0-9]+") && (!ends.group(1).startsWith("5th") || Integer.parseInt(last) < 29);
            ranges.add(new Range(day(ends.group(1)), day(last), wraps));
        }
    }

    boolean isWildcard() {
        return text.equals("*");
    }

    boolean includes(LocalDate date) {
        return ranges.stream().anyMatch(range -> range.includes(date));
    }

    /** A fifth weekday that a month lacks is past its end. */
    private ToIntFunction<YearMonth> day(String written) {
        String word = written.replaceAll("\\s", "");
        if (word.equals("last")) {
            return YearMonth::lengthOfMonth;
        }
        if (word.matches("-?[0-9]+")) {
            int number = Integer.parseInt(word);
            if (number == 0 || number > 31) {
                throw bad();
            }
            return month -> number < 0 ? month.lengthOfMonth() + number : number;
        }
        int number = Attribute.DAY_OF_WEEK.numberOf(word.substring(word.length() - 3));
        if (number < 0) {
            throw bad();
        }
        DayOfWeek weekday = DayOfWeek.SUNDAY.plus(number);
        if (word.startsWith("last")) {
            return month ->
                    month.atDay(1).with(TemporalAdjusters.lastInMonth(weekday)).getDayOfMonth();
        }
        return month ->
                month.atDay(1).with(TemporalAdjusters.firstInMonth(weekday)).getDayOfMonth()
                        + 7 * (word.charAt(0) - '1');
    }

    private BadCalendar bad() {
        return new BadCalendar(
                "dayOfMonth",
                text,
                "1 to 31, -7 to -1, Last, or a day such as 2nd Tue or Last Fri, alone, in ranges or in a list, or *");
    }

    private record Range(ToIntFunction<YearMonth> from, ToIntFunction<YearMonth> to, boolean wrapsInShortMonths) {
        boolean includes(LocalDate date) {
            YearMonth month = YearMonth.from(date);
            int first = from.applyAsInt(month);
            int last = to.applyAsInt(month);
            int day = date.getDayOfMonth();
            if (first <= last) {
                return first <= day && day <= last;
            }
            // "30-Last" has no day in February, and does not wrap around there.
            return (wrapsInShortMonths || first <= month.lengthOfMonth()) && (day >= first || day <= last);
        }
    }
}
