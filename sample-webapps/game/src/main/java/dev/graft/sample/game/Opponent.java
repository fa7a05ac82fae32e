package dev.graft.sample.game;

/** Chooses the computer's hand. */
public interface Opponent {
    Hand show();
}
