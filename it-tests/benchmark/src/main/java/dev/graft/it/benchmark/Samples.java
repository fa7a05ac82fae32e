package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The values of one measurement, for each contender and round. */
final class Samples {
    private final String title;
    private final String format;
    private final Map<Contender, List<Double>> values = new EnumMap<>(Contender.class);

    Samples(String title, String format) {
        this.title = title;
        this.format = format;
    }

    void add(Contender contender, double value) {
        values.computeIfAbsent(contender, key -> new ArrayList<>()).add(value);
    }

    static void printHead() {
        System.out.println(
                "| Measurement | No CDI | Graft adds | Weld Servlet adds | OpenWebBeans adds | Graft / Weld Servlet | Graft / OpenWebBeans |");
        System.out.println("|---|---|---|---|---|---|---|");
    }

    /** One row: each median with half the distance between its quartiles, and the ratios of what the containers add. */
    void print() {
        StringJoiner row = new StringJoiner(" | ", "| ", " |").add(title);
        for (Contender contender : Contender.values()) {
            row.add(values.containsKey(contender) ? added(contender).cell(format) : "not run");
        }
        for (Contender peer : List.of(Contender.WELD, Contender.OPENWEBBEANS)) {
            row.add(values.containsKey(peer) ? added(Contender.GRAFT).shareOf(added(peer)) : "");
        }
        System.out.println(row);
    }

    /** What a container adds within each round, so that a slow spell of the machine cancels out. */
    private Spread added(Contender contender) {
        List<Double> own = requireNonNull(values.get(contender));
        List<Double> bare = requireNonNull(values.get(Contender.NONE));
        return new Spread(IntStream.range(0, own.size())
                .mapToObj(round -> own.get(round) - (contender == Contender.NONE ? 0 : bare.get(round)))
                .toList());
    }
}
