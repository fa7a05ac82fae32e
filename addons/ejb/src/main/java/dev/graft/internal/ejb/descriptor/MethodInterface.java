package dev.graft.internal.ejb.descriptor;

/** How a method is reached, as {@code <method-intf>} names it. */
public enum MethodInterface {
    LOCAL,
    REMOTE,
    TIMER,
    LIFECYCLE_CALLBACK
}
