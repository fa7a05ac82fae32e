package dev.graft.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelStepsTest {
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    @Test
    void eachStepIsTakenOnceAlsoByAnInterruptedCaller() {
        AtomicIntegerArray taken = new AtomicIntegerArray(10_000);

        Thread.currentThread().interrupt();
        ParallelSteps.run(taken.length(), 4, () -> {
            threads.add(Thread.currentThread());
            return taken::incrementAndGet;
        });

        assertThat(Thread.interrupted()).isTrue();
        assertThat(IntStream.range(0, taken.length()).map(taken::get)).containsOnly(1);
        assertThat(threads).hasSize(4).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
    }

    @Test
    void theFailureOfAnotherThreadReachesTheCaller() {
        Thread caller = Thread.currentThread();

        assertThatThrownBy(() -> ParallelSteps.run(10, 2, () -> {
                    if (Thread.currentThread() != caller) {
                        throw new IllegalStateException("elsewhere");
                    }
                    return step -> {};
                }))
                .hasMessage("elsewhere");
    }
}
