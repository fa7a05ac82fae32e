package dev.graft.internal.component;

import java.util.IdentityHashMap;

/** Counts the connections of each WebSocket endpoint, since a configurator may hand one instance to several. */
public final class OpenEndpoints {
    private final IdentityHashMap<Object, Integer> connections = new IdentityHashMap<>();

    public synchronized void opened(Object endpoint) {
        connections.merge(endpoint, 1, Integer::sum);
    }

    /** Returns true if that was its last connection, so that it is to be destroyed. */
    public synchronized boolean closed(Object endpoint) {
        return connections.computeIfPresent(endpoint, (key, count) -> count == 1 ? null : count - 1) == null;
    }
}
