package dev.graft.internal.container;

import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.DiscoveredArchives;
import java.lang.reflect.Member;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Loads a large application's bean classes on another core while Weld starts. None is initialized, so no code of theirs runs early. */
final class BeanPreloader implements AutoCloseable {
    private static final int WORTH_A_THREAD = 200;

    private final Thread thread;
    private volatile boolean stopped;

    private BeanPreloader(List<String> classes, ClassLoader loader) {
        thread = new Thread(null, () -> load(classes, loader), "graft-bean-preloader", 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(loader);
    }

    static BeanPreloader start(DiscoveredArchives discovered, ClassLoader loader) {
        // With an archive of the mode "all", Weld loads only the classes that an index shows to be needed.
        List<String> classes = discovered.archives().stream().anyMatch(BeanArchive::discoversAll)
                ? List.of()
                : discovered.archives().stream()
                        .flatMap(archive -> archive.candidates().stream())
                        .toList();
        BeanPreloader preloader = new BeanPreloader(classes, loader);
        if (classes.size() >= WORTH_A_THREAD
                && loader.isRegisteredAsParallelCapable()
                && Runtime.getRuntime().availableProcessors() > 1) {
            preloader.thread.start();
        }
        return preloader;
    }

    /** From the end, since Weld begins at the front. */
    private void load(List<String> classes, ClassLoader loader) {
        for (int i = classes.size() - 1; i >= 0 && !stopped; i--) {
            try {
                // Asking for members links the class, and the JVM keeps the answers.
                Class<?> type = Class.forName(classes.get(i), false, loader);
                Member[][] unused = {type.getDeclaredFields(), type.getDeclaredMethods(), type.getDeclaredConstructors()
                };
            } catch (ClassNotFoundException | LinkageError | RuntimeException e) {
                Logger.getLogger("dev.graft").log(Level.FINE, "The start will meet this failure too, and report it", e);
            }
        }
    }

    @Override
    public void close() {
        stopped = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
