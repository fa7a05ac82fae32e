package dev.graft.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Loads and verifies the classes that every start needs, on another core, while the server is still scanning the
 * application. No class is initialized, so no code of theirs runs early.
 */
public final class Preloader implements Runnable {
    /** Class names in the order of their first use. docs/performance.md says how to record them again. */
    static final String LIST = "preloaded-classes.txt";

    private static final AtomicReference<@Nullable Thread> STARTED = new AtomicReference<>();
    private static volatile boolean stopped;

    private Preloader() {}

    /** Does nothing on a single core, or if this copy of Graft has done it before. */
    public static void start() {
        Thread thread = new Thread(null, new Preloader(), "graft-preloader", 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        if (Runtime.getRuntime().availableProcessors() > 1 && STARTED.compareAndSet(null, thread)) {
            thread.start();
        }
    }

    /** The thread must not outlive a start, which may have failed early. */
    public static void stop() {
        stopped = true;
        Thread thread = STARTED.get();
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void run() {
        try (BufferedReader names = new BufferedReader(
                new InputStreamReader(requireNonNull(Preloader.class.getResourceAsStream(LIST)), UTF_8))) {
            for (String name = names.readLine(); name != null && !stopped; name = names.readLine()) {
                // Asking for members makes the JVM link the class, which verifies it.
                Field[] unused = Class.forName(name, false, Preloader.class.getClassLoader())
                        .getDeclaredFields();
            }
        } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException e) {
            Logger.getLogger("dev.graft")
                    .log(Level.FINE, "Preloading has ended early. The start loads what it needs", e);
        }
    }
}
