package dev.graft.internal.addon;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * It is among the services of an application that is started only to find its mistakes. Such a start ends before the
 * application's own code would run, and must reach no database and no other service.
 */
public final class DryRun {
    private final Set<String> leftToStart = new ConcurrentSkipListSet<>();
    private final Set<String> needsOfOwnLoader = new ConcurrentSkipListSet<>();

    /** Notes something that only the server or the environment can supply, such as "the data source jdbc/shop". */
    public void leaveToStart(String what) {
        leftToStart.add(what);
    }

    /** Notes why the application's classes cannot be on the JVM's own class path. */
    public void requireOwnLoader(String reason) {
        needsOfOwnLoader.add(reason);
    }

    public List<String> leftToStart() {
        return List.copyOf(leftToStart);
    }

    public List<String> needsOfOwnLoader() {
        return List.copyOf(needsOfOwnLoader);
    }
}
