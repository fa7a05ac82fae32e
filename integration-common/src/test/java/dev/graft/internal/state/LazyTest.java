package dev.graft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LazyTest {
    @Test
    void threadsThatWaitForTheValueAreBlockedOnNoMonitorAndAllGetTheSame() throws Exception {
        CountDownLatch making = new CountDownLatch(1);
        Semaphore mayFinish = new Semaphore(0);
        Lazy<Object> lazy = new Lazy<>(() -> {
            making.countDown();
            mayFinish.acquireUninterruptibly();
            return new Object();
        });
        FutureTask<Object> first = new FutureTask<>(lazy::get);
        FutureTask<Object> second = new FutureTask<>(lazy::get);
        new Thread(first).start();
        making.await();
        Thread waiter = new Thread(second);
        waiter.start();
        while (waiter.getState() == Thread.State.RUNNABLE) {
            Thread.onSpinWait();
        }
        ThreadInfo waiting = ManagementFactory.getThreadMXBean().getThreadInfo(waiter.getId());
        mayFinish.release(2);

        assertThat(waiting.getLockName()).contains("ReentrantLock");
        assertThat(second.get()).isSameAs(first.get());
    }

    @Test
    void aFailureIsNotRemembered() {
        AtomicInteger attempts = new AtomicInteger();
        Lazy<Integer> lazy = new Lazy<>(() -> {
            if (attempts.incrementAndGet() == 1) {
                throw new IllegalStateException("not yet");
            }
            return attempts.get();
        });

        assertThatThrownBy(lazy::get).hasMessage("not yet");
        assertThat(List.of(lazy.get(), lazy.get())).containsOnly(2);
    }
}
