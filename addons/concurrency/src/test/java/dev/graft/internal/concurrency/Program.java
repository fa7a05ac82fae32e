package dev.graft.internal.concurrency;

import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** A container with the add-on, and what Graft logs while it runs. */
final class Program implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    final BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
    final SeContainer container;
    private final Handler listener = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
                warnings.add(entry.getMessage());
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    Program(Class<?>... beans) {
        LOG.addHandler(listener);
        container = SeContainerInitializer.newInstance()
                .disableDiscovery()
                .addBeanClasses(beans)
                .addProperty("graft.concurrency.queue", "3")
                .addProperty("graft.transactions.folder", "target/transactions")
                .initialize();
    }

    <T> T get(Class<T> type) {
        return container.select(type).get();
    }

    static <T> T await(Future<T> future) throws Exception {
        return future.get(30, TimeUnit.SECONDS);
    }

    String nextWarning() throws InterruptedException {
        return warnings.poll(30, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        if (container.isRunning()) {
            container.close();
        }
        LOG.removeHandler(listener);
        Tenant.CURRENT.remove();
    }
}
