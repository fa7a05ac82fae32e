package dev.graft.internal.se;

import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.weld.WeldCdi;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.spi.BeanContainer;
import jakarta.enterprise.inject.spi.BeanManager;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A container that a program has started. If the program does not close it, the end of the JVM does. */
final class RunningContainer extends WeldCdi implements SeContainer {
    private final ReentrantLock stopping = new ReentrantLock();
    private final ApplicationContainer container;
    private final AtomicBoolean closing = new AtomicBoolean();
    private final Thread hook = new Thread(this::stop, "the end of a Graft container");
    private volatile boolean running = true;

    RunningContainer(ApplicationContainer container) {
        this.container = container;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        checkState();
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "The JVM is ending already", e);
        }
    }

    /** The hook waits here for a stop that the program has begun. */
    private void stop() {
        stopping.lock();
        try {
            if (closing.compareAndSet(false, true)) {
                container.close();
                running = false;
            }
        } finally {
            stopping.unlock();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public BeanManager getBeanManager() {
        checkState();
        return container.cdi().getBeanManager();
    }

    @Override
    public BeanContainer getBeanContainer() {
        return getBeanManager();
    }

    @Override
    protected void checkState() {
        if (!running) {
            throw new IllegalStateException("This container has been closed. Start another with initialize().");
        }
    }
}
