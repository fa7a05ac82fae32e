package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One launch of all contenders on one kind of server. */
final class Race implements AutoCloseable {
    private final Map<Contender, RequestCost> running = new EnumMap<>(Contender.class);
    private final Heat<Contender> heat = new Heat<>();

    void launch(Course course) {
        for (Contender each : Contender.values()) {
            RequestCost server = new RequestCost(course, each);
            running.put(each, server);
            heat.add(each, server.load());
        }
    }

    void warmUp(String path) {
        heat.warmUp(path);
    }

    Map<Contender, Load.Cost> round(String path) {
        return heat.round(path, Heat.ONE_CORE);
    }

    /** Takes more rounds, which do not count. */
    void profile(String title, String path) {
        Load graft = requireNonNull(running.get(Contender.GRAFT)).load();
        Profiles.record(title, graft.server(), () -> {
            Load.Cost unused = graft.begin(path, 5, Heat.ONE_CORE).get();
        });
    }

    void measure(Samples into, ToDoubleFunction<RequestCost> value) {
        running.forEach((contender, server) -> into.add(contender, value.applyAsDouble(server)));
    }

    @Override
    public void close() {
        running.values().forEach(RequestCost::close);
    }
}
