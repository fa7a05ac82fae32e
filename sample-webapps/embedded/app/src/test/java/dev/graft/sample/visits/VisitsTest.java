package dev.graft.sample.visits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import dev.graft.test.TestScopes;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@GraftTest
class VisitsTest {
    @Inject
    Visits visits;

    @Test
    void eachUserHasACountOfTheirOwn(TestScopes scopes) {
        visits.next();
        scopes.nextRequest();
        assertThat(visits.next()).isEqualTo(2);
        scopes.nextSession();
        assertThat(visits.next()).isEqualTo(1);
    }
}
