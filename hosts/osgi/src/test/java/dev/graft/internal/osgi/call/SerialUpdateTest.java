package dev.graft.internal.osgi.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SerialUpdateTest {
    private final List<String> steps = new ArrayList<>();
    private Runnable duringTheFirst = () -> {};
    private final SerialUpdate turns = new SerialUpdate("A step", () -> {
        steps.add("begins");
        if (steps.size() == 1) {
            duringTheFirst.run();
        }
        steps.add("ends");
    });

    @Test
    void whoeverAsksDuringTheStepDoesNotWaitAndHasItRunOnceMore() {
        duringTheFirst = () -> {
            turns.askAndWait();
            CompletableFuture.runAsync(turns::ask).join();
        };

        turns.ask();

        assertThat(steps).containsExactly("begins", "ends", "begins", "ends");
    }

    @Test
    void aThreadThatWaitsGoesOnOnlyWhenTheStepHasRunForIt() throws InterruptedException {
        Thread waiting = new Thread(() -> {
            turns.askAndWait();
            steps.add("goes on");
        });
        duringTheFirst = () -> {
            waiting.start();
            while (waiting.isAlive() && waiting.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
        };

        turns.ask();
        waiting.join();

        assertThat(steps).containsExactly("begins", "ends", "begins", "ends", "goes on");
    }

    @Test
    void aStepThatThrowsCanBeAskedForAgain() {
        duringTheFirst = () -> {
            throw new IllegalStateException("asked to fail");
        };

        turns.ask();
        turns.ask();

        assertThat(steps).containsExactly("begins", "begins", "ends");
    }
}
