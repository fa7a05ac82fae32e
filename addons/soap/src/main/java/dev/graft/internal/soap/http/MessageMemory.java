package dev.graft.internal.soap.http;

import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Bounds the memory that an application's large messages take together. A quarter is for bodies as they arrive, and the rest
 * for working on them. Only the latter is waited for, and by messages that hold none of it, so no two wait for each other.
 */
public final class MessageMemory {
    public static final Setting MAX_MEGABYTES = new Setting("graft.soap.maxMemoryMegabytes", Setting.Format.COUNT, "");

    /** Messages up to this are not counted, so that large ones cannot hold them up. The server's threads bound their number. */
    private static final int FREE_KILOBYTES = 256;

    private final int workingKilobytes;
    private final Semaphore arriving;
    private final Semaphore working;
    private final Duration patience;

    MessageMemory(long kilobytes, int maxMessageBytes, Duration patience) {
        int all = (int) Math.min(Integer.MAX_VALUE, kilobytes);
        this.workingKilobytes = all - all / 4;
        this.arriving = new Semaphore(Math.max(all / 4, maxMessageBytes / 1024));
        this.working = new Semaphore(workingKilobytes, true);
        this.patience = patience;
    }

    static MessageMemory of(Settings settings) {
        long kilobytes = settings.text(MAX_MEGABYTES).isEmpty()
                ? Runtime.getRuntime().maxMemory() / 2 / 1024
                : settings.number(MAX_MEGABYTES) * 1024;
        return new MessageMemory(kilobytes, (int) settings.number(MessageLimits.MAX_SIZE), Duration.ofSeconds(30));
    }

    Share newShare() {
        return new Share();
    }

    private static Refusal busy() {
        return new Refusal(
                "The service is busy with other large messages. Send this one again later, or have "
                        + MAX_MEGABYTES.key() + " raised.",
                true);
    }

    /** What one message holds. */
    final class Share implements AutoCloseable {
        private long bytesRead;
        private int arrived;
        private int worked;

        /** It counts what has come, and not what is announced, so a sender cannot hold memory without using it. */
        InputStream counting(InputStream body) {
            return new FilterInputStream(body) {
                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    int count = in.read(buffer, offset, length);
                    add(Math.max(0, count));
                    return count;
                }
            };
        }

        private void add(int bytes) throws Refusal {
            bytesRead += bytes;
            int more = (int) (bytesRead / 1024) - FREE_KILOBYTES - arrived;
            if (more > 0) {
                if (!arriving.tryAcquire(more)) {
                    throw busy();
                }
                arrived += more;
            }
        }

        /** Waits until there is room to work on the message. */
        void resizeFor(MessageSize size) throws Refusal {
            long needed = size.kilobytesInMemory();
            if (needed <= Math.max(FREE_KILOBYTES, worked)) {
                return;
            }
            if (needed > workingKilobytes) {
                throw new Refusal("The message would take about " + (needed + 1023) / 1024
                        + " MB of memory, which is more than the service has for it. Send a smaller one, or have "
                        + MAX_MEGABYTES.key() + " raised.");
            }
            working.release(worked);
            worked = 0;
            try {
                if (!working.tryAcquire((int) needed, patience.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw busy();
                }
                worked = (int) needed;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw busy();
            }
        }

        @Override
        public void close() {
            arriving.release(arrived);
            working.release(worked);
        }
    }
}
