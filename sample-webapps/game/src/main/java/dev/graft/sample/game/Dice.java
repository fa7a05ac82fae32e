package dev.graft.sample.game;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A producer makes a bean of something that is not a class of its own. */
@ApplicationScoped
class Dice {
    @Produces
    @ApplicationScoped
    @Level(hard = false)
    Opponent random() {
        List<Hand> hands = List.of(Hand.values());
        return () -> hands.get(ThreadLocalRandom.current().nextInt(hands.size()));
    }
}
