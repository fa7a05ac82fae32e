package dev.graft.internal.soap.http;

import java.io.IOException;

/** Says why a message is not taken, in words that are meant for its sender. */
final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    private final boolean temporary;

    Refusal(String reason) {
        this(reason, false);
    }

    Refusal(String reason, boolean temporary) {
        super(reason);
        this.temporary = temporary;
    }

    /** Whether the same message may be taken later. */
    boolean isTemporary() {
        return temporary;
    }
}
