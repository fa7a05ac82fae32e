package dev.graft.internal.concurrency.executor;

import dev.graft.spi.Setting;
import dev.graft.spi.Settings;

/**
 * The bounds of each executor.
 *
 * @param threads how many platform threads it has at most, unless its definition says
 * @param queue how many tasks may wait for one
 */
public record Limits(int threads, int queue) {
    public static final Setting THREADS = new Setting("graft.concurrency.threads", Setting.Format.COUNT, "64");
    public static final Setting QUEUE = new Setting("graft.concurrency.queue", Setting.Format.COUNT, "10000");

    public static Limits of(Settings settings) {
        return new Limits((int) settings.number(THREADS), (int) settings.number(QUEUE));
    }
}
