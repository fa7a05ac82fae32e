package dev.graft.sample.game;

import jakarta.enterprise.event.Event;
import jakarta.faces.view.ViewScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.List;

/** The bean behind the page. */
@Named
@ViewScoped
public class Game implements Serializable {
    private static final long serialVersionUID = 1L;

    @Inject
    @Level(hard = false)
    Opponent easy;

    @Inject
    @Level(hard = true)
    Opponent clever;

    @Inject
    Event<Round> played;

    private boolean hard;

    @DuringMatch
    public void play(Hand hand) {
        played.fire(new Round(hand, (hard ? clever : easy).show()));
    }

    public List<Hand> getHands() {
        return List.of(Hand.values());
    }

    public boolean isHard() {
        return hard;
    }

    public void setHard(boolean hard) {
        this.hard = hard;
    }
}
