package dev.graft.internal.ejb.call;

import jakarta.ejb.Timer;

/** One expiry of a timer. Both methods are called in the transaction that makes it count. */
public interface Expiry {
    Timer timer();

    /** Keeps other nodes from it until the transaction ends. False if one has it, or has had it. */
    boolean claim();

    /** Moves the timer on, or removes it. */
    void complete();
}
