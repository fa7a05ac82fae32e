package dev.graft.sample.game;

/** What a player can show. Each beats the one before it. */
public enum Hand {
    ROCK("Rock"),
    PAPER("Paper"),
    SCISSORS("Scissors");

    private final String label;

    Hand(String label) {
        this.label = label;
    }

    public String getLabel() {
        return label;
    }

    /** The hand that beats this one. */
    Hand counter() {
        return switch (this) {
            case ROCK -> PAPER;
            case PAPER -> SCISSORS;
            case SCISSORS -> ROCK;
        };
    }
}
