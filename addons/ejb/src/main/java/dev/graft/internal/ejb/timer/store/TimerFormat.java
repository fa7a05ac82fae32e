package dev.graft.internal.ejb.timer.store;

import dev.graft.internal.ejb.timer.calendar.BadCalendar;
import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import jakarta.ejb.ScheduleExpression;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/** The stored form of a timer, the same in a folder and in a database. docs/timers.md describes it. */
final class TimerFormat {
    private static final int MARK = 0x47544D52;
    private static final int VERSION = 1;

    private TimerFormat() {}

    static byte[] write(TimerData timer) {
        return sealed(out -> {
            out.writeUTF(timer.id());
            out.writeUTF(timer.bean());
            out.writeBoolean(timer.automatic());
            out.writeLong(timer.due());
            out.writeLong(timer.interval());
            CalendarSchedule calendar = timer.calendar();
            out.writeBoolean(calendar != null);
            if (calendar != null) {
                write(calendar.expression(), out);
            }
            writeBytes(timer.info() == null ? new byte[0] : (byte[]) timer.info(), out);
        });
    }

    private static void write(ScheduleExpression schedule, DataOutput out) throws IOException {
        for (String attribute : List.of(
                schedule.getSecond(),
                schedule.getMinute(),
                schedule.getHour(),
                schedule.getDayOfMonth(),
                schedule.getMonth(),
                schedule.getDayOfWeek(),
                schedule.getYear(),
                Objects.toString(schedule.getTimezone(), ""))) {
            out.writeUTF(attribute);
        }
        for (Date limit : Arrays.asList(schedule.getStart(), schedule.getEnd())) {
            out.writeLong(limit == null ? Long.MIN_VALUE : limit.toInstant().toEpochMilli());
        }
    }

    static TimerData read(byte[] bytes) throws IOException {
        DataInput in = open(bytes);
        String id = in.readUTF();
        String bean = in.readUTF();
        boolean automatic = in.readBoolean();
        long due = in.readLong();
        long interval = in.readLong();
        CalendarSchedule calendar = in.readBoolean() ? readCalendar(in) : null;
        byte[] info = readBytes(in);
        return new TimerData(id, bean, automatic, due, interval, calendar, info.length == 0 ? null : info);
    }

    private static CalendarSchedule readCalendar(DataInput in) throws IOException {
        ScheduleExpression schedule = new ScheduleExpression()
                .second(in.readUTF())
                .minute(in.readUTF())
                .hour(in.readUTF())
                .dayOfMonth(in.readUTF())
                .month(in.readUTF())
                .dayOfWeek(in.readUTF())
                .year(in.readUTF());
        String zone = in.readUTF();
        try {
            return new CalendarSchedule(schedule.timezone(zone.isEmpty() ? null : zone)
                    .start(readDate(in))
                    .end(readDate(in)));
        } catch (BadCalendar e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static @Nullable Date readDate(DataInput in) throws IOException {
        long millis = in.readLong();
        return millis == Long.MIN_VALUE ? null : Date.from(Instant.ofEpochMilli(millis));
    }

    static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    /** Puts the mark and the version before a content, and a checksum after it. */
    static byte[] sealed(Content content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CRC32 sum = new CRC32();
        try (DataOutputStream out = new DataOutputStream(new CheckedOutputStream(bytes, sum))) {
            out.writeInt(MARK);
            out.writeInt(VERSION);
            content.writeTo(out);
            out.writeInt((int) sum.getValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Checks what {@link #sealed} has added, and returns the content. */
    static DataInput open(byte[] bytes) throws IOException {
        ByteBuffer frame = ByteBuffer.wrap(bytes);
        if (bytes.length < 12 || frame.getInt(0) != MARK) {
            throw new IOException("it is no timer of Graft's");
        }
        if (frame.getInt(4) != VERSION) {
            throw new IOException("it has format " + frame.getInt(4) + ", and this Graft reads format " + VERSION
                    + ". Upgrade Graft");
        }
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, bytes.length - 4);
        if (frame.getInt(bytes.length - 4) != (int) sum.getValue()) {
            throw new IOException("it is damaged");
        }
        return new DataInputStream(new ByteArrayInputStream(bytes, 8, bytes.length - 12));
    }

    /** Writes the inside of a stored form. */
    interface Content {
        void writeTo(DataOutput out) throws IOException;
    }
}
