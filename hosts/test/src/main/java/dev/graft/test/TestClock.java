package dev.graft.test;

import java.time.Duration;
import java.time.InstantSource;

/** The time of the running test's timers. It begins at the real time, and then stands still until it is advanced. */
public interface TestClock extends InstantSource {
    /**
     * Lets time pass. Each timer that expires on the way fires on this thread, in order and at its own time.
     *
     * @param duration how much, which must not be negative
     */
    void advance(Duration duration);
}
