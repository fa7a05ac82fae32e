package dev.graft.it.benchmark;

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

    void measure(Samples into, ToDoubleFunction<RequestCost> value) {
        running.forEach((contender, server) -> into.add(contender, value.applyAsDouble(server)));
    }

    @Override
    public void close() {
        running.values().forEach(RequestCost::close);
    }
}
