package dev.graft.sample.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@GraftTest
class CountTest {
    @Inject
    Count count;

    @Test
    void theAddonMakesACommandABeanAndGivesItTheLog() {
        assertThat(count.call()).isEqualTo("Earlier runs: 0");
    }
}
