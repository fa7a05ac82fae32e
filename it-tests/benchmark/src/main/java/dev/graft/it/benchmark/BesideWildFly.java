package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import dev.graft.it.benchmark.full.Counter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Compares Tomcat and Graft's add-ons with a full server. */
final class BesideWildFly {
    private static final List<Call> CALLS = List.of(
            new Call("stateless", "`@Stateless`, no transaction", 2, Heat.ONE_CORE),
            new Call("required", "`@Stateless`, a transaction of its own", 2, Heat.ONE_CORE),
            new Call("transactional", "`@Transactional`", 2, Heat.ONE_CORE),
            new Call("singleton", "`@Singleton` with a read lock, 8 threads", 8, Heat.ALL_CORES));

    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final int rounds;

    BesideWildFly(int rounds) {
        this.rounds = rounds;
    }

    void print(int launches, Predicate<String> wanted) {
        boolean starts = wanted.test("WildFly, launch");
        boolean calls = wanted.test("WildFly, calls");
        if (!starts && !calls) {
            return;
        }
        try (FullServer wildFly = FullServer.wildFly();
                FullServer graft = FullServer.withAddons()) {
            if (starts) {
                starts(wildFly, graft);
            }
            for (int launch = 0; calls && launch < launches; launch++) {
                calls(wildFly, graft);
            }
        }
        System.out.println("\n| Measurement | WildFly | Graft on Tomcat | Graft / WildFly |\n|---|---|---|---|");
        rows.forEach((title, row) -> System.out.println("| " + title + " | " + row.cells() + " |"));
    }

    private void starts(FullServer wildFly, FullServer graft) {
        try (FullServer starter = FullServer.withStarter()) {
            // The first start of each sets up its folders.
            List.of(wildFly, graft, starter).forEach(Start::of);
            for (int round = 0; round < rounds; round++) {
                Start peer = Start.of(wildFly);
                addStart("", peer, Start.of(graft));
                addStart(", with the starter", peer, Start.of(starter));
            }
        }
    }

    private void addStart(String variant, Start wildFly, Start graft) {
        row("Launch to the first row" + variant + ", s", "%.2f").add(wildFly.seconds(), graft.seconds());
        row("Resident memory" + variant + ", MB", "%.0f").add(wildFly.megabytes(), graft.megabytes());
    }

    private void calls(FullServer wildFly, FullServer graft) {
        List<FullServer> both = List.of(wildFly, graft);
        both.forEach(FullServer::start);
        for (Call call : CALLS) {
            Heat<FullServer> heat = new Heat<>();
            both.forEach(server -> heat.add(server, server.load(call.connections())));
            heat.warmUp("plain");
            heat.warmUp(call.path());
            Map<FullServer, Load.Cost> plain = heat.round("plain", call.cores());
            for (int round = 0; round < rounds; round++) {
                Map<FullServer, Load.Cost> costs = heat.round(call.path(), call.cores());
                row(call.title() + ", µs", "%.2f").add(perCall(wildFly, costs, plain), perCall(graft, costs, plain));
            }
        }
        both.forEach(FullServer::stop);
    }

    private static double perCall(
            FullServer server, Map<FullServer, Load.Cost> costs, Map<FullServer, Load.Cost> plain) {
        return (requireNonNull(costs.get(server)).micros()
                        - requireNonNull(plain.get(server)).micros())
                / Counter.CALLS;
    }

    private Row row(String title, String format) {
        return rows.computeIfAbsent(title, unused -> new Row(format, new ArrayList<>(), new ArrayList<>()));
    }

    private record Call(String path, String title, int connections, String cores) {}

    private record Start(double seconds, double megabytes) {
        static Start of(FullServer server) {
            Start start = new Start(server.start(), server.residentMegabytes());
            server.stop();
            return start;
        }
    }

    private record Row(String format, List<Double> ofWildFly, List<Double> ofGraft) {
        void add(double wildFly, double graft) {
            ofWildFly.add(wildFly);
            ofGraft.add(graft);
        }

        String cells() {
            Spread wildFly = new Spread(ofWildFly);
            Spread graft = new Spread(ofGraft);
            return String.join(" | ", wildFly.cell(format), graft.cell(format), graft.shareOf(wildFly));
        }
    }
}
