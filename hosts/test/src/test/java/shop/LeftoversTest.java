package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Inject;
import jakarta.transaction.UserTransaction;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.RepeatedTest;

@GraftTest(emptyDatabase = true)
class LeftoversTest {
    private static final AtomicInteger RUNNING = new AtomicInteger();

    record Chain(int rest) {}

    @ApplicationScoped
    static class Relay {
        @Inject
        Event<Chain> next;

        void pass(@ObservesAsync Chain chain) {
            if (chain.rest() == 0) {
                RUNNING.decrementAndGet();
            } else {
                next.fireAsync(new Chain(chain.rest() - 1));
            }
        }
    }

    @RepeatedTest(3)
    void theObserversOfTheTestBeforeHaveEnded(Event<Chain> event) {
        assertThat(RUNNING.getAndIncrement()).isZero();
        event.fireAsync(new Chain(3000));
    }

    @RepeatedTest(2)
    @org.junit.jupiter.api.Timeout(value = 120, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
    void aTransactionOnAnotherThreadIsRolledBack(UserTransaction transaction, Purchases purchases) throws Exception {
        transaction.begin();
        purchases.add("tea");
        assertThat(purchases.items()).containsExactly("tea");
    }
}
