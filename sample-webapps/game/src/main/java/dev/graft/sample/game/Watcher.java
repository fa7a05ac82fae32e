package dev.graft.sample.game;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Expects the player to repeat the last hand. One instance serves all players: the score is each one's own. */
@ApplicationScoped
@Level(hard = true)
class Watcher implements Opponent {
    @Inject
    Score score;

    @Override
    public Hand show() {
        return score.getRounds().isEmpty()
                ? Hand.ROCK
                : score.getRounds().get(0).player().counter();
    }
}
