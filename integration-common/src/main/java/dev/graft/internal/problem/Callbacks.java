package dev.graft.internal.problem;

import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps one failing callback from stopping the ones after it. */
public final class Callbacks {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private Callbacks() {}

    /** Runs application code, and logs whatever it throws as a failure of {@code what}. */
    public static void runAndLog(Object what, Runnable code) {
        try {
            code.run();
        } catch (RuntimeException | Error e) {
            LOG.log(Level.WARNING, what + " failed", e);
        }
    }
}
