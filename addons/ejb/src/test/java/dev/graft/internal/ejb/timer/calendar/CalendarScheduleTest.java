package dev.graft.internal.ejb.timer.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.ejb.ScheduleExpression;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarScheduleTest {
    /** A Monday, in a leap year. */
    private static final String NEW_YEAR = "2024-01-01T00:00Z";

    private static ScheduleExpression utc() {
        return new ScheduleExpression().timezone("UTC");
    }

    private static ScheduleExpression warsaw() {
        return new ScheduleExpression().timezone("Europe/Warsaw");
    }

    private static Instant at(String moment) {
        return OffsetDateTime.parse(moment).toInstant();
    }

    /** The next expiries, or fewer if it has no more, as the clocks of its zone show them. */
    private static List<String> expiries(ScheduleExpression expression, String after, int count) {
        CalendarSchedule schedule = new CalendarSchedule(expression);
        List<String> found = new ArrayList<>();
        for (Instant next = schedule.after(at(after));
                next != null && found.size() < count;
                next = schedule.after(next)) {
            found.add(OffsetDateTime.ofInstant(next, ZoneId.of(expression.getTimezone()))
                    .toString());
        }
        return found;
    }

    private static void assertExpiries(ScheduleExpression expression, String after, String... expected) {
        assertThat(expiries(expression, after, expected.length)).containsExactly(expected);
    }

    private static void assertLastExpiries(ScheduleExpression expression, String after, String... expected) {
        assertThat(expiries(expression, after, expected.length + 1)).containsExactly(expected);
    }

    /** The days of a month of 2024 on which it expires, with blanks between them. */
    private static String daysIn(int month, ScheduleExpression expression) {
        return String.join(
                " ",
                expiries(expression.year(2024).month(month), "2023-12-31T00:00Z", 31).stream()
                        .map(each -> String.valueOf(OffsetDateTime.parse(each).getDayOfMonth()))
                        .toList());
    }

    @Test
    void byDefaultItExpiresAtEachMidnight() {
        assertExpiries(utc(), NEW_YEAR, "2024-01-02T00:00Z", "2024-01-03T00:00Z");
    }

    @Test
    void itExpiresEveryMondayAtMidnight() {
        assertExpiries(utc().dayOfWeek("Mon"), NEW_YEAR, "2024-01-08T00:00Z", "2024-01-15T00:00Z");
    }

    @Test
    void itExpiresEveryWeekdayMorning() {
        assertExpiries(
                utc().minute(15).hour(3).dayOfWeek("Mon-Fri"),
                "2024-01-04T12:00Z",
                "2024-01-05T03:15Z",
                "2024-01-08T03:15Z");
    }

    @Test
    void itExpiresEveryMorningInEasternTime() {
        assertExpiries(
                utc().minute(15).hour(3).timezone("America/New_York"),
                "2024-03-09T00:00Z",
                "2024-03-09T03:15-05:00",
                "2024-03-10T03:15-04:00");
    }

    @Test
    void itExpiresEveryMinuteOfEveryHour() {
        assertExpiries(
                utc().minute("*").hour("*"),
                "2024-12-31T23:58:30Z",
                "2024-12-31T23:59Z",
                "2025-01-01T00:00Z",
                "2025-01-01T00:01Z");
    }

    @Test
    void itExpiresOnThreeWeekdaysAtThirtySecondsPastNoon() {
        assertExpiries(
                utc().second(30).hour(12).dayOfWeek("Mon,Wed,Fri"),
                NEW_YEAR,
                "2024-01-01T12:00:30Z",
                "2024-01-03T12:00:30Z",
                "2024-01-05T12:00:30Z",
                "2024-01-08T12:00:30Z");
    }

    @Test
    void everyFiveMinutesIsTheSameAsTheirList() {
        assertThat(expiries(utc().minute("*/5").hour("*"), NEW_YEAR, 30))
                .startsWith("2024-01-01T00:05Z")
                .isEqualTo(expiries(
                        utc().minute("0,5,10,15,20,25,30,35,40,45,50,55").hour("*"), NEW_YEAR, 30));
    }

    @Test
    void itExpiresOnTheLastThursdayOfNovember() {
        assertExpiries(
                utc().hour(14).dayOfMonth("Last Thu").month("Nov"), NEW_YEAR, "2024-11-28T14:00Z", "2025-11-27T14:00Z");
    }

    @Test
    void itExpiresOnTheDayBeforeTheLastOfEachMonth() {
        assertExpiries(utc().hour(1).dayOfMonth(-1), NEW_YEAR, "2024-01-30T01:00Z", "2024-02-28T01:00Z");
    }

    @Test
    void itExpiresEveryOtherHourFromNoonOfTheSecondTuesday() {
        assertExpiries(
                utc().hour("12/2").dayOfMonth("2nd Tue"),
                "2024-01-09T19:00Z",
                "2024-01-09T20:00Z",
                "2024-01-09T22:00Z",
                "2024-02-13T12:00Z");
    }

    @Test
    void anIncrementDoesNotRollOver() {
        assertExpiries(
                utc().minute("*/14").hour("1,2"),
                "2024-01-01T01:40Z",
                "2024-01-01T01:42Z",
                "2024-01-01T01:56Z",
                "2024-01-01T02:00Z");
        assertExpiries(
                utc().second("30/10").minute("*"),
                "2024-01-01T00:00:35Z",
                "2024-01-01T00:00:40Z",
                "2024-01-01T00:00:50Z",
                "2024-01-01T00:01:30Z");
    }

    @Test
    void anIncrementOfZeroIsItsStartAlone() {
        assertExpiries(utc().hour("5/0"), NEW_YEAR, "2024-01-01T05:00Z", "2024-01-02T05:00Z");
    }

    @Test
    void aRangeFromLargerToSmallerWrapsAround() {
        assertExpiries(
                utc().hour("23-1"), "2024-01-01T12:00Z", "2024-01-01T23:00Z", "2024-01-02T00:00Z", "2024-01-02T01:00Z");
        assertExpiries(
                utc().dayOfMonth(1).month("Dec-Jan"),
                NEW_YEAR,
                "2024-12-01T00:00Z",
                "2025-01-01T00:00Z",
                "2025-12-01T00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Last            | 2 | 29
            -7              | 2 | 22
            31              | 4 | ''
            5th Thu         | 2 | 29
            5th Fri         | 2 | ''
            7-7             | 1 | 7
            3,3,2-4         | 1 | 2 3 4
            27-3            | 2 | 1 2 3 27 28 29
            31-2            | 2 | 1 2
            30-Last         | 2 | ''
            -3--1           | 1 | 28 29 30
            Last-2          | 4 | 1 2 30
            1st Fri-2nd Mon | 1 | 5 6 7 8
            Last Mon-Last   | 1 | 29 30 31
            5th Fri-Last    | 1 | ''
            ' lAST  fRI, 1' | 1 | 1 26
            """)
    void theDaysOfTheMonthDependOnTheMonth(String dayOfMonth, int month, String days) {
        assertThat(daysIn(month, utc().dayOfMonth(dayOfMonth))).isEqualTo(days);
    }

    @Test
    void aRangeFromAFifthWeekdayToTheEndIsEmptyInAMonthThatLacksIt() {
        assertThat(daysIn(3, utc().dayOfMonth("5th Fri-31"))).isEqualTo("29 30 31");
        assertThat(daysIn(1, utc().dayOfMonth("5th Fri-31"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0", "7", "Sun", "sUN", "7-0", "'0, 7'"})
    void sundayHasTwoNumbersAndAName(String sunday) {
        assertThat(daysIn(1, utc().dayOfWeek(sunday))).isEqualTo("7 14 21 28");
    }

    @Test
    void aRangeOfWeekdaysWrapsOverSunday() {
        assertThat(daysIn(2, utc().dayOfWeek("Sat - Mon"))).isEqualTo("3 4 5 10 11 12 17 18 19 24 25 26");
    }

    @Test
    void eitherTheDayOfTheMonthOrThatOfTheWeekIsEnough() {
        assertThat(daysIn(1, utc().dayOfMonth(10).dayOfWeek("Fri"))).isEqualTo("5 10 12 19 26");
    }

    @Test
    void theWeekdaysFromZeroToSevenAreTheWildcard() {
        assertThat(daysIn(1, utc().dayOfMonth(10).dayOfWeek("0-7"))).isEqualTo("10");
    }

    @ParameterizedTest
    @CsvSource({"Sun-Sat", "1-7", "Mon-Sun"})
    void anyOtherRangeOfAllWeekdaysIsNoWildcard(String week) {
        assertExpiries(utc().dayOfMonth(10).dayOfWeek(week), NEW_YEAR, "2024-01-02T00:00Z", "2024-01-03T00:00Z");
    }

    @Test
    void itEndsWithItsLastYear() {
        assertLastExpiries(
                utc().dayOfMonth(1).month(6).year("2020, 2025-2026, 9999"),
                NEW_YEAR,
                "2025-06-01T00:00Z",
                "2026-06-01T00:00Z",
                "9999-06-01T00:00Z");
    }

    @Test
    void aRareDayIsFoundDecadesAhead() {
        assertExpiries(warsaw().dayOfMonth("5th Thu").month(2), "2081-01-01T00:00Z", "2120-02-29T00:00+01:00");
    }

    @Test
    void aDayThatNeverComesHasNoExpiry() {
        assertLastExpiries(warsaw().dayOfMonth(30).month("Feb"), NEW_YEAR);
    }

    @Test
    void withoutAZoneItFollowsThatOfTheSystem() {
        Instant noon = LocalDate.of(2024, 1, 10)
                .atTime(12, 0)
                .atZone(ZoneId.systemDefault())
                .toInstant();
        assertThat(new CalendarSchedule(new ScheduleExpression().hour(12).dayOfMonth(10)).after(at(NEW_YEAR)))
                .isEqualTo(noon);
    }

    @Test
    void theStartAndTheEndAreIncluded() {
        assertLastExpiries(
                utc().start(Date.from(at("2024-03-01T00:00Z"))).end(Date.from(at("2024-03-02T00:00Z"))),
                NEW_YEAR,
                "2024-03-01T00:00Z",
                "2024-03-02T00:00Z");
    }

    @Test
    void aMillisecondOutsideTheLimitsIsLeftOut() {
        assertLastExpiries(
                utc().start(Date.from(at("2024-03-01T00:00:00.001Z"))).end(Date.from(at("2024-03-02T23:59:59.999Z"))),
                NEW_YEAR,
                "2024-03-02T00:00Z");
    }

    @Test
    void aStartInThePastChangesNothing() {
        assertExpiries(utc().start(Date.from(at("2020-01-01T00:00Z"))), NEW_YEAR, "2024-01-02T00:00Z");
    }

    @Test
    void anEndBeforeTheStartLeavesNoExpiry() {
        assertLastExpiries(
                utc().start(Date.from(at("2024-03-02T00:00Z"))).end(Date.from(at("2024-03-01T00:00Z"))), NEW_YEAR);
    }

    @Test
    void laterChangesToTheExpressionDoNotReachIt() {
        ScheduleExpression given = utc().hour(5);
        CalendarSchedule schedule = new CalendarSchedule(given);
        given.hour(6).end(Date.from(Instant.EPOCH));
        schedule.expression().hour(7).end(Date.from(Instant.EPOCH));

        assertThat(schedule.expression().getHour()).isEqualTo("5");
        assertThat(schedule.after(at(NEW_YEAR)))
                .isEqualTo(LocalDate.of(2024, 1, 1).atTime(5, 0).toInstant(ZoneOffset.UTC));
    }

    @Test
    void skippedTimesExpireAsOneAtTheChangeOfTheClocks() {
        assertExpiries(
                warsaw().hour(2).minute("15,45"),
                "2024-03-30T12:00Z",
                "2024-03-31T03:00+02:00",
                "2024-04-01T02:15+02:00");
    }

    @Test
    void aSkippedTimeAndTheFirstAfterItExpireAsOne() {
        assertExpiries(warsaw().hour("2,3"), "2024-03-30T12:00Z", "2024-03-31T03:00+02:00", "2024-04-01T02:00+02:00");
    }

    @Test
    void aSkippedMidnightExpiresOnItsDay() {
        assertExpiries(
                utc().timezone("America/Sao_Paulo"),
                "2017-10-14T12:00Z",
                "2017-10-15T01:00-02:00",
                "2017-10-16T00:00-02:00");
    }

    @Test
    void aSkippedDayExpiresAtTheChangeOfTheClocks() {
        assertExpiries(
                utc().hour(12).timezone("Pacific/Apia"),
                "2011-12-29T13:00-10:00",
                "2011-12-31T00:00+14:00",
                "2011-12-31T12:00+14:00");
    }

    @Test
    void aRepeatedTimeExpiresOnce() {
        ScheduleExpression night = warsaw().hour(2).minute(30);
        assertExpiries(night, "2024-10-26T12:00Z", "2024-10-27T02:30+02:00", "2024-10-28T02:30+01:00");
        assertExpiries(night, "2024-10-27T02:10+01:00", "2024-10-28T02:30+01:00");
    }

    @ParameterizedTest
    @CsvSource({"*", "0-23", "*/1"})
    void aScheduleForEveryHourFollowsTheRealClock(String hour) {
        ScheduleExpression hourly = warsaw().hour(hour).minute(30);
        assertExpiries(hourly, "2024-03-31T01:00+01:00", "2024-03-31T01:30+01:00", "2024-03-31T03:30+02:00");
        assertExpiries(
                hourly,
                "2024-10-27T02:00+02:00",
                "2024-10-27T02:30+02:00",
                "2024-10-27T02:30+01:00",
                "2024-10-27T03:30+01:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            second     | 60
            second     | -1
            second     | ''
            second     |
            second     | 1 0
            second     | 1.5
            second     | 99999999999
            minute     | 60
            minute     | */60
            minute     | 5/*
            minute     | 5/
            minute     | 1/2/3
            minute     | 1-5/2
            minute     | 1,*/5
            minute     | 1,*
            minute     | 1,,2
            minute     | 1,
            hour       | 24
            hour       | */24
            hour       | 1-2-3
            hour       | *-3
            hour       | 3-
            hour       | Mon
            dayOfMonth | 0
            dayOfMonth | 32
            dayOfMonth | -8
            dayOfMonth | -0
            dayOfMonth | */2
            dayOfMonth | 1,*
            dayOfMonth | 1-2-3
            dayOfMonth | 6th Mon
            dayOfMonth | 1st
            dayOfMonth | Mon
            dayOfMonth | Last Day
            dayOfMonth | La st
            dayOfMonth | ''
            dayOfMonth |
            month      | 0
            month      | 13
            month      | January
            month      | J an
            month      | 1/2
            dayOfWeek  | 8
            dayOfWeek  | Jan
            dayOfWeek  | Last
            dayOfWeek  | */2
            year       | 24
            year       | 10000
            year       | 2024/2
            timezone   | Europe/Atlantis
            timezone   | not a zone
            """)
    void aBadValueIsRefusedWithTheNameOfItsAttribute(String attribute, String value) {
        ScheduleExpression expression =
                switch (attribute) {
                    case "second" -> utc().second(value);
                    case "minute" -> utc().minute(value);
                    case "hour" -> utc().hour(value);
                    case "dayOfMonth" -> utc().dayOfMonth(value);
                    case "month" -> utc().month(value);
                    case "dayOfWeek" -> utc().dayOfWeek(value);
                    case "year" -> utc().year(value);
                    default -> utc().timezone(value);
                };

        assertThatThrownBy(() -> new CalendarSchedule(expression))
                .isInstanceOf(BadCalendar.class)
                .hasMessageContainingAll("Its " + attribute + " cannot be", value == null ? "" : value, "Use ");
    }
}
