package dev.graft.internal.web.session;

/**
 * Where one request stands with writing a session's beans back. Most session stores save or replicate only what was
 * set, so a request that has used the beans sets their attribute again.
 */
enum WriteBack {
    /** Nobody would notice that the attribute is set again. */
    NEVER,
    /** The request has not used the beans since they were last written. */
    NOT_DUE,
    /** It has called a bean since then. */
    DUE,
    /** It has called none since then, but may have changed an object that a bean had handed out. */
    DUE_IF_CHANGED;

    WriteBack afterUse() {
        return this == NEVER ? NEVER : DUE;
    }

    /** {@code last} says that the response is about to be sent or the thread leaves, and not just that it is written to. */
    boolean isDue(boolean last) {
        return this == DUE || (last && this == DUE_IF_CHANGED);
    }
}
