package dev.graft.internal.ejb.timer.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import jakarta.ejb.ScheduleExpression;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in {@code timers-1} are what users have on their disks, so they are never written again. */
class TimerFormatTest {
    private static final String SINGLE = "single.timer";
    private static final String INTERVAL = "interval.timer";
    private static final String CALENDAR = "calendar.timer";
    private static final String PREPARED = "8b2799f0-6dbf-3fc6-86d1-50c3c5740c0b.prepared";

    static List<String> fixtures() {
        return List.of(SINGLE, INTERVAL, CALENDAR, PREPARED);
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = TimerFormatTest.class.getResourceAsStream("/timers-1/" + name)) {
            return in.readAllBytes();
        }
    }

    private static Object open(String name, byte[] bytes) throws IOException {
        return name.equals(PREPARED) ? PreparedChanges.of(bytes) : TimerFormat.read(bytes);
    }

    private static long millis(String moment) {
        return Instant.parse(moment).toEpochMilli();
    }

    private static Object infoOf(TimerData timer) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream((byte[]) timer.info()))) {
            return in.readObject();
        }
    }

    @Test
    void aSingleActionTimerOpensWithItsInfo() throws Exception {
        TimerData timer = TimerFormat.read(fixture(SINGLE));

        assertThat(timer)
                .isEqualTo(new TimerData(
                        "single", "Loans", false, millis("2030-01-31T08:00:00.123Z"), -1, null, timer.info()));
        assertThat(infoOf(timer)).isEqualTo("loan 42, Żółć");
    }

    @Test
    void anIntervalTimerOpens() throws IOException {
        assertThat(TimerFormat.read(fixture(INTERVAL)))
                .isEqualTo(new TimerData(
                        "interval", "Reminders", false, millis("2030-02-01T00:00:00Z"), 90_000, null, null));
    }

    @Test
    void aCalendarTimerOpensWithItsZoneAndItsLimits() throws IOException {
        TimerData timer = TimerFormat.read(fixture(CALENDAR));
        ScheduleExpression schedule = timer.calendar().expression();

        assertThat(timer)
                .isEqualTo(new TimerData(
                        "calendar", "Reports", true, millis("2030-03-04T07:15:30Z"), -1, timer.calendar(), null));
        assertThat(schedule.getSecond()).isEqualTo("30");
        assertThat(schedule.getMinute()).isEqualTo("15/20");
        assertThat(schedule.getHour()).isEqualTo("8-10");
        assertThat(schedule.getDayOfMonth()).isEqualTo("Last Fri, -2");
        assertThat(schedule.getMonth()).isEqualTo("Mar-Oct");
        assertThat(schedule.getDayOfWeek()).isEqualTo("Mon");
        assertThat(schedule.getYear()).isEqualTo("2030-2032");
        assertThat(schedule.getTimezone()).isEqualTo("Europe/Warsaw");
        assertThat(schedule.getStart()).isEqualTo(Instant.parse("2030-03-01T00:00:00Z"));
        assertThat(schedule.getEnd()).isEqualTo(Instant.parse("2032-06-30T12:00:00.500Z"));
        assertThat(timer.after(timer.due()).due()).isEqualTo(millis("2030-03-04T07:35:30Z"));
    }

    @Test
    void aPreparedTransactionOpensWithItsIdAndItsChanges() throws IOException {
        PreparedChanges intent = PreparedChanges.of(fixture(PREPARED));
        TimerData created = new TimerData("new", "Loans", false, millis("2030-03-01T00:00:00Z"), -1, null, null);
        TimerData advanced =
                new TimerData("interval", "Reminders", false, millis("2030-02-01T00:01:30Z"), 90_000, null, null);

        assertThat(intent.branch().getFormatId()).isEqualTo(131_077);
        assertThat(intent.branch().getGlobalTransactionId()).containsExactly(0, 1, 127, -128, -1);
        assertThat(intent.branch().getBranchQualifier()).containsExactly(10, 11);
        assertThat(intent.changes())
                .containsExactly(
                        new Change("new", created, true),
                        new Change("interval", advanced, false),
                        new Change("single", null, false));
    }

    @Test
    void aStoredFolderOpensAndItsPreparedTransactionCommits(@TempDir Path folder) throws Exception {
        for (String name : fixtures()) {
            Files.write(folder.resolve(name), fixture(name));
        }
        FolderStore store = new FolderStore(null, folder);
        assertThat(store.dueBy(Long.MAX_VALUE))
                .extracting(NextExpiry::id)
                .containsExactly("single", "interval", "calendar");

        store.forRecovery().commit(store.preparedBranches()[0], false);

        FolderStore reopened = new FolderStore(null, folder);
        assertThat(reopened.hasPrepared()).isFalse();
        assertThat(reopened.dueBy(Long.MAX_VALUE))
                .containsExactly(
                        new NextExpiry(millis("2030-02-01T00:01:30Z"), "interval"),
                        new NextExpiry(millis("2030-03-01T00:00:00Z"), "new"),
                        new NextExpiry(millis("2030-03-04T07:15:30Z"), "calendar"));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void whatIsWrittenIsStillFormatOne(String name) throws IOException {
        byte[] stored = fixture(name);

        assertThat(
                        name.equals(PREPARED)
                                ? PreparedChanges.of(stored).toBytes()
                                : TimerFormat.write(TimerFormat.read(stored)))
                .isEqualTo(stored);
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void everyTruncationIsRefused(String name) throws IOException {
        byte[] whole = fixture(name);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatIOException().as("the first %d bytes", length).isThrownBy(() -> open(name, cut));
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void everyFlippedByteIsRefused(String name) throws IOException {
        byte[] whole = fixture(name);
        for (int index = 0; index < whole.length; index++) {
            for (int bits : new int[] {1, 2, 4, 8, 16, 32, 64, 128, 255}) {
                byte[] damaged = whole.clone();
                damaged[index] = (byte) (damaged[index] ^ bits);
                assertThatIOException().as("byte %d, bits %d", index, bits).isThrownBy(() -> open(name, damaged));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aNewerFormatIsRefusedWithTheRemedy(String name) throws IOException {
        byte[] newer = fixture(name);
        ByteBuffer frame = ByteBuffer.wrap(newer).putInt(4, 2);
        CRC32 sum = new CRC32();
        sum.update(newer, 0, newer.length - 4);
        frame.putInt(newer.length - 4, (int) sum.getValue());

        assertThatIOException()
                .isThrownBy(() -> open(name, newer))
                .withMessageContainingAll("has format 2", "reads format 1", "Upgrade Graft");
    }
}
