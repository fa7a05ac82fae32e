package dev.graft.it.benchmark;

import java.util.List;
import java.util.Locale;

/** The values of some rounds. */
record Spread(List<Double> values) {
    double median() {
        return quantile(0.5);
    }

    /** The median, with half the distance between the quartiles. */
    String cell(String format) {
        String median = String.format(Locale.ROOT, format, median());
        return values.size() == 1
                ? median
                : median + " ± " + String.format(Locale.ROOT, format, (quantile(0.75) - quantile(0.25)) / 2);
    }

    String shareOf(Spread other) {
        return other.median() > 0 ? String.format(Locale.ROOT, "%.2f", median() / other.median()) : "";
    }

    private double quantile(double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double at = share * (sorted.size() - 1);
        double below = sorted.get((int) Math.floor(at));
        return below + (at - Math.floor(at)) * (sorted.get((int) Math.ceil(at)) - below);
    }
}
