package dev.graft.internal.application;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UndoStepsTest {
    private final List<String> undone = new ArrayList<>();
    private final UndoSteps undo = new UndoSteps("Closing the shop");

    @Test
    void theLatestStepIsUndoneFirstAndEachOnlyOnce() {
        undo.push(() -> undone.add("pool"));
        undo.push(() -> undone.add("unit"));

        undo.run();
        undo.run();

        assertThat(undone).containsExactly("unit", "pool");
    }

    @Test
    void aStepThatFailsKeepsNoOtherFromBeingUndone() {
        undo.push(() -> undone.add("pool"));
        undo.push(() -> {
            throw new IllegalStateException("stuck");
        });

        undo.run();

        assertThat(undone).containsExactly("pool");
    }
}
