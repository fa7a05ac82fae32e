package dev.graft.sample.game;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.util.concurrent.ThreadLocalRandom;

/** A producer makes a bean of something that is not a class of its own. */
@ApplicationScoped
class Dice {
    @Produces
    @ApplicationScoped
    @Level(hard = false)
    Opponent random() {
        return () -> Hand.values()[ThreadLocalRandom.current().nextInt(Hand.values().length)];
    }
}
