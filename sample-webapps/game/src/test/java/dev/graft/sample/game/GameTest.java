package dev.graft.sample.game;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

/** Faces has no view in a unit test, so this one takes only the beans that need none. */
@GraftTest(beans = Score.class, alternatives = Stubborn.class)
class GameTest {
    @Inject
    Event<Round> played;

    @Inject
    Score score;

    @Test
    void theThirdWinEndsTheMatch(@Level(hard = false) Opponent opponent) {
        for (int round = 0; round < 3; round++) {
            assertThat(score.isOver()).isFalse();
            played.fire(new Round(Hand.PAPER, opponent.show()));
        }
        assertThat(score.getWon()).isEqualTo(3);
        assertThat(score.isOver()).isTrue();
    }

    @Test
    void theCleverOpponentCountersTheLastHand(@Level(hard = true) Opponent opponent) {
        played.fire(new Round(Hand.PAPER, Hand.ROCK));
        assertThat(opponent.show()).isEqualTo(Hand.SCISSORS);
    }
}
