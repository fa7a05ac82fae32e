package dev.graft.internal.ejb.call;

import jakarta.ejb.Timer;

/** One expiry of a timer. It is claimed and completed in the transaction that makes it count. */
public interface Expiry {
    Timer timer();

    /** Keeps other nodes from it until the transaction ends. False if one has it, or has had it. */
    boolean claim();

    /** Moves the timer on, or removes it. False if the transaction has to roll back, since the timer has been cancelled. */
    boolean complete();

    /** Whether a failure of this attempt goes into the log, which takes only so many. It may be called at any time. */
    boolean logsFailure();
}
