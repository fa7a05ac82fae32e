package dev.graft.internal.addon;

import dev.graft.spi.ConsolePage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The health checks and gauges that the add-ons of one application report. */
public final class Indicators {
    private final Map<String, BooleanSupplier> checks = new ConcurrentSkipListMap<>();
    private final Map<String, DoubleSupplier> gauges = new ConcurrentSkipListMap<>();

    void addHealthCheck(String name, BooleanSupplier isUp) {
        requireNew(checks.putIfAbsent(name, isUp), "health check", name);
    }

    void addGauge(String name, DoubleSupplier value) {
        requireNew(gauges.putIfAbsent(name, value), "gauge", name);
    }

    private static void requireNew(@Nullable Object earlier, String kind, String name) {
        if (earlier != null) {
            throw new IllegalArgumentException(
                    "There is already a " + kind + " " + name + ". Give this one another name.");
        }
    }

    /** Empty if nothing is reported. */
    Optional<ConsolePage> page() {
        return checks.isEmpty() && gauges.isEmpty()
                ? Optional.empty()
                : Optional.of(new ConsolePage("graft-health", "Health and figures", this::tables));
    }

    private List<ConsolePage.Table> tables() {
        return List.of(
                new ConsolePage.Table(
                        "Health checks",
                        List.of("Name", "State"),
                        rows(checks, check -> check.getAsBoolean() ? "Up" : "Down", "Down: "),
                        "No add-on reports its health."),
                new ConsolePage.Table(
                        "Gauges",
                        List.of("Name", "Value"),
                        rows(gauges, gauge -> format(gauge.getAsDouble()), "Unknown: "),
                        "No add-on reports a figure."));
    }

    private static String format(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    private static <T> List<List<String>> rows(Map<String, T> indicators, Function<T, String> reading, String failed) {
        List<List<String>> rows = new ArrayList<>();
        indicators.forEach((name, indicator) -> {
            try {
                rows.add(List.of(name, reading.apply(indicator)));
            } catch (RuntimeException e) {
                rows.add(List.of(name, failed + e));
            }
        });
        return rows;
    }
}
