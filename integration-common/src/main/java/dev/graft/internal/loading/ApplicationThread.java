package dev.graft.internal.loading;

import org.jspecify.annotations.Nullable;

/** Gives a thread the application's class loader for a while. JNDI and {@code CDI.current()} go by it. */
public final class ApplicationThread implements AutoCloseable {
    private static final ApplicationThread UNCHANGED = new ApplicationThread(null);

    private final @Nullable ClassLoader previous;

    private ApplicationThread(@Nullable ClassLoader previous) {
        this.previous = previous;
    }

    public static ApplicationThread of(ClassLoader loader) {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        if (previous == loader) {
            return UNCHANGED;
        }
        thread.setContextClassLoader(loader);
        return new ApplicationThread(previous);
    }

    @Override
    public void close() {
        if (this != UNCHANGED) {
            Thread.currentThread().setContextClassLoader(previous);
        }
    }
}
