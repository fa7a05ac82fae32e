package dev.graft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StopDeadlineTest {
    private final AtomicInteger questions = new AtomicInteger();

    @Test
    void aStepGetsNoMoreTimeOnceAnEarlierOneHasUsedItUp() {
        StopDeadline deadline = new StopDeadline(Duration.ofMillis(50));
        deadline.await(() -> false);

        deadline.await(() -> questions.incrementAndGet() < 0);

        assertThat(questions).hasValue(1);
    }

    @Test
    void aStepThatFinishesLeavesTheRestToTheNext() {
        StopDeadline deadline = new StopDeadline(Duration.ofHours(1));

        deadline.await(() -> questions.incrementAndGet() == 3);
        deadline.await(() -> questions.incrementAndGet() == 6);

        assertThat(questions).hasValue(6);
    }
}
