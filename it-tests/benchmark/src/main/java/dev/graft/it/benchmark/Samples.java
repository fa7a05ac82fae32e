package dev.graft.it.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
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
            row.add(values.containsKey(contender) ? cell(contender) : "not run");
        }
        for (Contender peer : List.of(Contender.WELD, Contender.OPENWEBBEANS)) {
            row.add(
                    values.containsKey(peer) && added(peer) > 0
                            ? String.format(Locale.ROOT, "%.2f", added(Contender.GRAFT) / added(peer))
                            : "");
        }
        System.out.println(row);
    }

    private String cell(Contender contender) {
        String median = String.format(Locale.ROOT, format, quantile(contender, 0.5));
        double spread = (quantile(contender, 0.75) - quantile(contender, 0.25)) / 2;
        return requireNonNull(values.get(contender)).size() == 1
                ? median
                : median + " ± " + String.format(Locale.ROOT, format, spread);
    }

    private double added(Contender contender) {
        return quantile(contender, 0.5);
    }

    /** Of what a container adds within each round, so that a slow spell of the machine cancels out. */
    private double quantile(Contender contender, double share) {
        List<Double> own = requireNonNull(values.get(contender));
        List<Double> bare = requireNonNull(values.get(Contender.NONE));
        double[] sorted = IntStream.range(0, own.size())
                .mapToDouble(round -> own.get(round) - (contender == Contender.NONE ? 0 : bare.get(round)))
                .sorted()
                .toArray();
        double at = share * (sorted.length - 1);
        double below = sorted[(int) Math.floor(at)];
        return below + (at - Math.floor(at)) * (sorted[(int) Math.ceil(at)] - below);
    }
}
