package dev.graft.internal.console.trace;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TraceTest {
    private final Trace trace = new Trace("GET /");

    @Test
    void itKeepsFiveHundredStepsAndCountsTheRest() {
        for (int call = 0; call < 600; call++) {
            trace.begin(null, "call", "Cart.add()");
        }

        assertThat(trace.describe(1)).containsEntry("dropped", 100);
        assertThat((List<?>) trace.describe(1).get("steps")).hasSize(500);
    }

    @Test
    void itKeepsFiftyLevels() {
        Trace.Step step = null;
        for (int level = 0; level < 50; level++) {
            step = requireNonNull(trace.begin(step, "call", "Tree.walk()"));
        }

        assertThat(trace.begin(step, "call", "Tree.walk()")).isNull();
    }

    @Test
    void ofAFailureItKeepsTheTypeAndNotTheMessage() {
        trace.end(trace.begin(null, "call", "Card.pay()"), new IllegalStateException("card 4111"));

        assertThat(trace.describe(1).toString())
                .contains("java.lang.IllegalStateException")
                .doesNotContain("4111");
    }
}
