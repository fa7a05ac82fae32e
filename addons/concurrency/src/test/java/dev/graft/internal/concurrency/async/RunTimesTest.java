package dev.graft.internal.concurrency.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.enterprise.concurrent.Asynchronous;
import jakarta.enterprise.concurrent.Schedule;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.Month;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTimesTest {
    private static final Instant MONDAY_NOON = Instant.parse("2024-01-01T12:00:00Z");

    interface Samples {
        @Asynchronous(
                runAt =
                        @Schedule(
                                hours = {},
                                minutes = {},
                                seconds = 30,
                                zone = "UTC"))
        void everyMinute();

        @Asynchronous(
                runAt = {
                    @Schedule(daysOfWeek = DayOfWeek.FRIDAY, zone = "UTC"),
                    @Schedule(cron = " 0  8 * * TUE", zone = "Asia/Tokyo", skipIfLateBy = 5)
                })
        void twiceAWeek();

        @Asynchronous(runAt = @Schedule(seconds = {}))
        void noSeconds();

        @Asynchronous(runAt = @Schedule(zone = "Mars"))
        void noZone();

        @Asynchronous(runAt = @Schedule(months = Month.FEBRUARY, daysOfMonth = 30))
        void never();
    }

    private static RunTimes of(String sample) throws NoSuchMethodException {
        return RunTimes.of(Samples.class
                .getMethod(sample)
                .getAnnotation(Asynchronous.class)
                .runAt());
    }

    @Test
    void anEmptyListMeansEveryValueAndARunIsNeverItsOwnSuccessor() throws Exception {
        Instant first = of("everyMinute").after(MONDAY_NOON).due();

        assertThat(first).isEqualTo("2024-01-01T12:00:30Z");
        assertThat(of("everyMinute").after(first).due()).isEqualTo("2024-01-01T12:01:30Z");
    }

    @Test
    void theNearestOfSeveralSchedulesCountsWithItsZoneAndItsPatience() throws Exception {
        RunTimes.Run run = of("twiceAWeek").after(MONDAY_NOON);

        assertThat(run.due()).isEqualTo("2024-01-01T23:00:00Z");
        assertThat(run.isTooLateAt(run.due().plusSeconds(5))).isFalse();
        assertThat(run.isTooLateAt(run.due().plusSeconds(6))).isTrue();
        assertThat(of("twiceAWeek").after(run.due()).due()).isEqualTo("2024-01-05T00:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"noSeconds", "noZone", "never"})
    void aScheduleThatMakesNoSenseIsRefused(String sample) {
        assertThatThrownBy(() -> of(sample)).isInstanceOf(IllegalArgumentException.class);
    }
}
