package dev.graft.internal.ejb.timer.calendar;

import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;

/** An attribute of a calendar expression has a value that it does not take. */
public final class BadCalendar extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String why;
    private final String remedy;

    BadCalendar(String attribute, String given, String expected) {
        this.why = "Its " + attribute + " cannot be " + Text.quoted(given) + ".";
        this.remedy = "Use " + expected + ".";
    }

    public Problem at(String where) {
        return new Problem(where, why, remedy);
    }

    @Override
    public String getMessage() {
        return at("The schedule").toString();
    }
}
