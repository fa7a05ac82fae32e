package dev.graft.internal.console.model;

/** A question to the console that it cannot read. The message says how to put it. */
public final class BadQuestion extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadQuestion(String message) {
        super(message);
    }
}
