package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import jakarta.ejb.EJB;
import jakarta.enterprise.inject.spi.BeanManager;
import org.junit.jupiter.api.Test;

@GraftTest(beans = {Checkout.class, NarrowingTest.Front.class})
class NarrowingTest {
    @Replace
    Reminders reminders = new Reminders() {
        @Override
        public int waiting() {
            return 7;
        }
    };

    static class Front {
        @EJB
        Reminders reminders;
    }

    @Test
    void keepsTheListedClassesAndWhatTheyNeed(Checkout checkout, BeanManager manager) {
        assertThat(checkout.buy()).isEqualTo("bank 1, sent");
        assertThat(manager.getBeans(Purchases.class)).isEmpty();
    }

    @Test
    void aSessionBeanIsReplaced(Front front) {
        assertThat(front.reminders.waiting()).isEqualTo(7);
    }
}
