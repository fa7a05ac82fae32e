package dev.graft.sample.game;

import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** One player's match. */
@Named
@SessionScoped
public class Score implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 5;

    private final ArrayList<Round> rounds = new ArrayList<>();
    private int won;
    private int lost;

    synchronized void count(@Observes Round round) {
        won += round.won() ? 1 : 0;
        lost += round.lost() ? 1 : 0;
        rounds.add(0, round);
        if (rounds.size() > SHOWN) {
            rounds.remove(SHOWN);
        }
    }

    /** The latest rounds, the last one first. */
    public synchronized List<Round> getRounds() {
        return List.copyOf(rounds);
    }

    public synchronized int getWon() {
        return won;
    }

    public synchronized int getLost() {
        return lost;
    }

    public synchronized boolean isOver() {
        return Math.max(won, lost) >= 3;
    }

    public synchronized void reset() {
        rounds.clear();
        won = 0;
        lost = 0;
    }
}
