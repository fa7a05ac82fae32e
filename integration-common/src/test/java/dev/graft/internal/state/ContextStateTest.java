package dev.graft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Drives the state machine of entering, leaving and ending through seeded random interleavings on real threads. */
class ContextStateTest {
    private static final int THREADS = 3;
    private static final int STATES = 3;

    /** A state with no beans, and a model of what should be true of it. */
    private static final class Probe extends NestedState {
        final AtomicInteger destructions = new AtomicInteger();
        final AtomicInteger inside = new AtomicInteger();
        final AtomicBoolean ended = new AtomicBoolean();
        volatile boolean destroyedTooSoon;

        Probe() {
            super(null, null);
        }

        void end() {
            if (!ended.getAndSet(true)) {
                if (releaseIfAlone()) {
                    destroy();
                } else {
                    release();
                }
            }
        }

        @Override
        protected void destroy() {
            destroyedTooSoon |= inside.get() > 0 || !ended.get();
            destructions.incrementAndGet();
        }

        @Override
        protected Runnable beforeWork() {
            return null;
        }

        @Override
        protected boolean owns(StateScope scope) {
            return false;
        }

        @Override
        protected BeanStore ownBeans(StateScope scope) {
            throw new UnsupportedOperationException();
        }

        @Override
        protected boolean borrows(StateScope scope) {
            return false;
        }
    }

    private record Stay(ContextState.Entry entry, Probe entered, ContextState before) {}

    /** One thread's random walk. */
    private static final class Walker {
        final Deque<Stay> stays = new ArrayDeque<>();

        void step(Random random, List<Probe> states, boolean exact) {
            Probe state = states.get(random.nextInt(STATES));
            int dice = random.nextInt(20);
            if (dice == 0) {
                state.end();
            } else if (dice < 10) {
                enter(state, exact);
            } else if (!stays.isEmpty()) {
                leave();
            }
        }

        void enter(Probe state, boolean exact) {
            ContextState before = ContextState.current();
            boolean wasAlive = state.destructions.get() == 0;
            ContextState.Entry entry = state.enter();
            boolean entered = ContextState.current() == state;
            if (entered) {
                state.inside.incrementAndGet();
                assertThat(state.destructions).hasValue(0);
            } else {
                assertThat(ContextState.current()).isNull();
                assertThat(state.ended).isTrue();
            }
            assertThat(!exact || entered == wasAlive).isTrue();
            stays.push(new Stay(entry, entered ? state : null, before));
        }

        void leave() {
            Stay stay = stays.pop();
            if (stay.entered() != null) {
                stay.entered().inside.decrementAndGet();
            }
            stay.entry().close();
            assertThat(ContextState.current()).isSameAs(stay.before());
        }

        void leaveAll() {
            while (!stays.isEmpty()) {
                leave();
            }
        }
    }

    private final List<ExecutorService> threads =
            Stream.generate(Executors::newSingleThreadExecutor).limit(THREADS).toList();

    @AfterEach
    void stopThreads() {
        threads.forEach(ExecutorService::shutdownNow);
    }

    @Test
    void aStateIsDestroyedExactlyWhenItHasEndedAndTheLastThreadHasLeft() throws Exception {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            List<Probe> states = Stream.generate(Probe::new).limit(STATES).toList();
            List<Walker> walkers = Stream.generate(Walker::new).limit(THREADS).toList();
            for (int step = 0; step < 60; step++) {
                int thread = random.nextInt(THREADS);
                threads.get(thread)
                        .submit(() -> walkers.get(thread).step(random, states, true))
                        .get();
                for (Probe state : states) {
                    assertThat(state.destructions)
                            .as("seed %d", seed)
                            .hasValue(state.ended.get() && state.inside.get() == 0 ? 1 : 0);
                }
            }
            finish(states, walkers, seed);
        }
    }

    @Test
    void theSameHoldsWhenTheThreadsRace() throws Exception {
        for (int seed = 0; seed < 1000; seed++) {
            List<Probe> states = Stream.generate(Probe::new).limit(STATES).toList();
            List<Walker> walkers = Stream.generate(Walker::new).limit(THREADS).toList();
            CyclicBarrier together = new CyclicBarrier(THREADS);
            List<Future<?>> walks = new ArrayList<>();
            for (int thread = 0; thread < THREADS; thread++) {
                Walker walker = walkers.get(thread);
                Random random = new Random((long) seed * THREADS + thread);
                walks.add(threads.get(thread).submit(() -> {
                    together.await();
                    IntStream.range(0, 100).forEach(step -> walker.step(random, states, false));
                    return null;
                }));
            }
            for (Future<?> walk : walks) {
                walk.get();
            }
            finish(states, walkers, seed);
        }
    }

    private void finish(List<Probe> states, List<Walker> walkers, int seed) throws Exception {
        states.forEach(Probe::end);
        for (int thread = 0; thread < THREADS; thread++) {
            threads.get(thread).submit(walkers.get(thread)::leaveAll).get();
        }
        assertThat(states)
                .as("seed %d", seed)
                .allMatch(state -> state.destructions.get() == 1 && !state.destroyedTooSoon);
    }
}
