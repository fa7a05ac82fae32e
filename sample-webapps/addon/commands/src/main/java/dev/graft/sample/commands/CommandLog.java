package dev.graft.sample.commands;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest runs of the application's commands. Inject it with {@code @Resource}, or look it up under {@link #NAME}. */
public final class CommandLog {
    public static final String NAME = "java:app/commands/log";

    private final int capacity;
    private final Deque<Run> runs = new ArrayDeque<>();

    CommandLog(int capacity) {
        this.capacity = capacity;
    }

    synchronized void add(Run run) {
        if (runs.size() == capacity) {
            runs.removeFirst();
        }
        runs.addLast(run);
    }

    /** The oldest comes first. */
    public synchronized List<Run> runs() {
        return List.copyOf(runs);
    }

    synchronized boolean lastSucceeded() {
        return runs.isEmpty() || runs.getLast().succeeded();
    }

    /** One run of a command. */
    public record Run(String command, String user, boolean succeeded) {}
}
