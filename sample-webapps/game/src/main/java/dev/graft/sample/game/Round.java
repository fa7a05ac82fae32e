package dev.graft.sample.game;

import java.io.Serializable;

/** The event that is fired when both have shown their hands. */
public record Round(Hand player, Hand computer) implements Serializable {
    public boolean won() {
        return computer.counter() == player;
    }

    public boolean lost() {
        return player.counter() == computer;
    }

    public String verdict() {
        return won() ? "You win" : lost() ? "You lose" : "A draw";
    }
}
