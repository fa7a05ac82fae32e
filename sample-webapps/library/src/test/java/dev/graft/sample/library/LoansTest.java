package dev.graft.sample.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import dev.graft.test.TestClock;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@GraftTest(emptyDatabase = true, settings = "jakarta.persistence.jdbc.url=jdbc:h2:mem:test")
class LoansTest {
    @Inject
    Loans loans;

    @Inject
    TestClock clock;

    @BeforeEach
    void lend() throws Refusal {
        loans.lend("Middlemarch", "Ada", Duration.ofDays(14));
    }

    private List<String> overdue() {
        return loans.getBooks().stream()
                .filter(Book::isOverdue)
                .map(Book::getTitle)
                .toList();
    }

    @Test
    void aLoanFallsDueAfterItsPeriod() {
        clock.advance(Duration.ofDays(13));
        assertThat(overdue()).isEmpty();
        clock.advance(Duration.ofDays(1));
        assertThat(overdue()).containsExactly("Middlemarch");
    }

    @Test
    void theNextReaderHasAPeriodOfTheirOwn() throws Refusal {
        loans.takeBack("Middlemarch");
        loans.lend("Middlemarch", "Ben", Duration.ofDays(28));
        clock.advance(Duration.ofDays(20));
        assertThat(overdue()).isEmpty();
    }
}
