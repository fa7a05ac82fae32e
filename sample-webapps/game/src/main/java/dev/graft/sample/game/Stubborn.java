package dev.graft.sample.game;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;

/** Takes the place of the dice when beans.xml enables it. */
@Alternative
@ApplicationScoped
@Level(hard = false)
class Stubborn implements Opponent {
    @Override
    public Hand show() {
        return Hand.ROCK;
    }
}
