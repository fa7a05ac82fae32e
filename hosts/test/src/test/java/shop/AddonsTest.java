package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.test.GraftTest;
import dev.graft.test.TestClock;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.Schedule;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@GraftTest(emptyDatabase = true, settings = "jakarta.persistence.jdbc.url=jdbc:h2:mem:other")
class AddonsTest {
    @jakarta.ejb.Singleton
    @jakarta.ejb.Startup
    public static class Stock {
        @Inject
        Purchases purchases;

        private int hours;

        @PostConstruct
        void fill() {
            purchases.add("sample");
        }

        @Schedule(hour = "*", timezone = "UTC")
        void count() {
            hours++;
        }

        public int hours() {
            return hours;
        }
    }

    @ApplicationScoped
    static class Seen {
        private final List<Reminders.Due> all = new ArrayList<>();

        void note(@Observes Reminders.Due due) {
            all.add(due);
        }

        List<Reminders.Due> all() {
            return all;
        }
    }

    @Inject
    Purchases purchases;

    @PersistenceContext
    EntityManager entities;

    @RepeatedTest(2)
    void eachTestFindsOnlyWhatItsStartHasStored() {
        purchases.add("tea");
        assertThatThrownBy(() -> purchases.addAndFail("gold")).hasMessage("declined");
        assertThat(purchases.items()).containsExactly("sample", "tea");
    }

    @Test
    void theSettingsChooseTheDatabase() {
        assertThat(entities.createNativeQuery("select database()")
                        .getSingleResult()
                        .toString())
                .startsWith("OTHER");
    }

    @RepeatedTest(2)
    void timersFireOnThisThreadWhenTheClockPassesThem(TestClock clock, Reminders reminders, Seen seen, Stock stock) {
        assertThat(reminders.waiting()).isZero();
        reminders.remind("late", Duration.ofDays(9));
        reminders.remind("now", Duration.ofMillis(1));
        assertThat(seen.all()).isEmpty();
        clock.advance(Duration.ofHours(3));
        assertThat(seen.all()).containsExactly(new Reminders.Due("now", Thread.currentThread()));
        assertThat(stock.hours()).isEqualTo(3);
    }
}
