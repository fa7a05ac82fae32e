package dev.graft.internal.state;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LazyTest {
    @Test
    void theValueIsMadeOnceAndUnderNoMonitor() {
        AtomicInteger made = new AtomicInteger();
        Lazy<Integer> monitorsHeld = new Lazy<>(() -> {
            made.incrementAndGet();
            return ManagementFactory.getThreadMXBean()
                    .getThreadInfo(new long[] {Thread.currentThread().getId()}, true, false)[0]
                    .getLockedMonitors()
                    .length;
        });

        assertThat(monitorsHeld.get()).isZero();
        assertThat(monitorsHeld.get()).isZero();
        assertThat(made).hasValue(1);
    }

    @Test
    void aFailureIsNotRemembered() {
        Iterator<String> attempts = Arrays.asList(null, "second").iterator();
        Lazy<String> value = new Lazy<>(() -> requireNonNull(attempts.next()));

        assertThatThrownBy(value::get).isInstanceOf(NullPointerException.class);
        assertThat(value.get()).isEqualTo("second");
    }
}
