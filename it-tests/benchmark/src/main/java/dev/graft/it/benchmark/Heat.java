package dev.graft.it.benchmark;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Servers that are loaded all at once, and so alternate every few milliseconds. A shared machine's speed changes within seconds. */
final class Heat<K> {
    static final String ALL_CORES = "0-" + (Runtime.getRuntime().availableProcessors() - 1);

    /** Waking a thread on another core costs a virtual machine more than CDI does, and never twice the same. */
    static final String ONE_CORE = "0";

    private static final int ROUND_SECONDS = 3;
    private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(10);
    private static final double IDLE_COMPILERS = 0.02;

    private final Map<K, Load> servers = new LinkedHashMap<>();

    void add(K key, Load server) {
        servers.put(key, server);
    }

    /** Loads a path until the JIT compilers of all servers have been idle for two rounds. */
    void warmUp(String path) {
        Instant limit = Instant.now().plus(LONGEST_WARM_UP);
        for (int idle = 0; idle < 2; ) {
            Map<K, Load.Cost> costs = round(path, ALL_CORES);
            idle = costs.values().stream().allMatch(cost -> cost.compiling() < IDLE_COMPILERS) ? idle + 1 : 0;
            if (Instant.now().isAfter(limit)) {
                throw new IllegalStateException("The JIT compilers do not finish. Is the machine busy? " + costs);
            }
        }
    }

    Map<K, Load.Cost> round(String path, String cores) {
        servers.values().forEach(server -> server.pin(cores));
        Map<K, Supplier<Load.Cost>> loading = new LinkedHashMap<>();
        servers.forEach((key, server) -> loading.put(key, server.begin(path, ROUND_SECONDS, cores)));
        Map<K, Load.Cost> costs = new LinkedHashMap<>();
        loading.forEach((key, cost) -> costs.put(key, cost.get()));
        return costs;
    }
}
