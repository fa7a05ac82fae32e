package dev.graft.internal.ejb.timer.calendar;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An attribute of a calendar expression whose values are plain numbers. */
enum Attribute {
    SECOND("second", 0, 59, ""),
    MINUTE("minute", 0, 59, ""),
    HOUR("hour", 0, 23, ""),
    MONTH("month", 1, 12, "jan feb mar apr may jun jul aug sep oct nov dec"),
    DAY_OF_WEEK("dayOfWeek", 0, 7, "sun mon tue wed thu fri sat"),
    YEAR("year", 1000, 9999, "");

    private final String label;
    private final int min;
    private final int max;
    private final String names;

    Attribute(String label, int min, int max, String names) {
        this.label = label;
        this.min = min;
        this.max = max;
        this.names = names;
    }

    BitSet parse(@Nullable String expression) {
        String text = Objects.toString(expression, "").strip();
        BitSet values = new BitSet();
        String[] increment = text.split("/", -1);
        if (text.equals("*")) {
            values.set(min, max + 1);
        } else if (increment.length == 2 && hasIncrements()) {
            int step = value(increment[1], text);
            int first = increment[0].strip().equals("*") ? 0 : value(increment[0], text);
            for (int each = first; each <= max; each += step == 0 ? max + 1 : step) {
                values.set(each);
            }
        } else {
            for (String item : text.split(",", -1)) {
                String[] ends = item.split("-", 2);
                addRange(values, value(ends[0], text), value(ends[ends.length - 1], text));
            }
        }
        return values;
    }

    private void addRange(BitSet values, int from, int to) {
        if (from <= to) {
            values.set(from, to + 1);
        } else {
            values.set(from, max + 1);
            values.set(min, to + 1);
        }
    }

    private boolean hasIncrements() {
        return min == 0 && names.isEmpty();
    }

    /** The number of a name such as {@code Jan}, or -1. */
    int numberOf(String name) {
        int index = name.isEmpty() ? -1 : List.of(names.split(" ", -1)).indexOf(name.toLowerCase(Locale.ROOT));
        return index < 0 ? -1 : index + min;
    }

    private int value(String word, String expression) {
        String plain = word.strip();
        int value = plain.matches("[0-9]{1,4}") ? Integer.parseInt(plain) : numberOf(plain);
        if (value < min || value > max) {
            throw new BadCalendar(
                    label,
                    expression,
                    "numbers from " + min + " to " + max
                            + (names.isEmpty() ? "" : " or names such as " + names.substring(0, 3))
                            + ", alone, in ranges or in a list"
                            + (hasIncrements() ? ", or an increment such as */5" : "") + ", or *");
        }
        return value;
    }
}
