package dev.graft.it.benchmark;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** One launch of all contenders on one kind of server. */
final class Race implements AutoCloseable {
    private static final int ROUND_SECONDS = 3;
    private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(10);
    private static final double IDLE_COMPILERS = 0.02;
    private static final String ALL_CORES = "0-" + (Runtime.getRuntime().availableProcessors() - 1);

    /** Waking a thread on another core costs a virtual machine more than CDI does, and never twice the same. */
    private static final String ONE_CORE = "0";

    private final Map<Contender, RequestCost> running = new EnumMap<>(Contender.class);

    void launch(Course course) {
        for (Contender each : Contender.values()) {
            running.put(each, new RequestCost(course, each));
        }
    }

    /** Loads a path until the JIT compilers of all servers have been idle for two rounds. */
    void warmUp(String path) {
        Instant limit = Instant.now().plus(LONGEST_WARM_UP);
        for (int idle = 0; idle < 2; ) {
            Map<Contender, RequestCost.Cost> costs = load(path, ALL_CORES);
            idle = costs.values().stream().allMatch(cost -> cost.compiling() < IDLE_COMPILERS) ? idle + 1 : 0;
            if (Instant.now().isAfter(limit)) {
                throw new IllegalStateException("The JIT compilers do not finish. Is the machine busy? " + costs);
            }
        }
    }

    Map<Contender, RequestCost.Cost> round(String path) {
        return load(path, ONE_CORE);
    }

    void measure(Samples into, ToDoubleFunction<RequestCost> value) {
        running.forEach((contender, server) -> into.add(contender, value.applyAsDouble(server)));
    }

    /** All at once, so that they alternate every few milliseconds. A shared machine's speed changes within seconds. */
    private Map<Contender, RequestCost.Cost> load(String path, String cores) {
        running.values().forEach(server -> server.pin(cores));
        Map<Contender, Supplier<RequestCost.Cost>> loading = new EnumMap<>(Contender.class);
        running.forEach((contender, server) -> loading.put(contender, server.load(path, ROUND_SECONDS, cores)));
        Map<Contender, RequestCost.Cost> costs = new EnumMap<>(Contender.class);
        loading.forEach((contender, cost) -> costs.put(contender, cost.get()));
        return costs;
    }

    @Override
    public void close() {
        running.values().forEach(RequestCost::close);
    }
}
