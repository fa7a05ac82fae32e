package dev.graft.internal.container;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Notes where the time of a start goes. */
public final class Stopwatch {
    private final long began = System.nanoTime();
    private final Map<String, Long> phases = Collections.synchronizedMap(new LinkedHashMap<>());
    private long ended;

    void endOf(String phase) {
        long now = millis();
        phases.put(phase, now - ended);
        ended = now;
    }

    long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    }

    public Map<String, Long> phases() {
        return phases;
    }
}
